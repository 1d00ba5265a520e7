import type { Runtime } from "~/access/runtime";
import { openAccount } from "~/accounts/opening/open-account.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { createAccountType } from "~/banks/account-types/create-account-type.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { signUp } from "~/banks/sign-up.server";
import { inviteStaff } from "~/banks/staff/invite-staff.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { listInvitations } from "~/identity/list-invitations.server";
import { Actor, Stage } from "./actor";
import {
  ACCOUNT_TYPES,
  BANKS,
  type BankScript,
  fictionalCustomer,
  HOLDER,
  NOMINEE_EMAIL,
  STATUS_REASONS,
} from "./cast";

const DAY_MINUTES = 24 * 60;

interface DemoBank {
  owner: Actor;
  branchIds: string[];
  typeIds: string[];
}

export async function playHistory(runtime: Runtime, accounts: number): Promise<void> {
  const stage = new Stage(runtime, runtime.clock());
  stage.pass(-7 * DAY_MINUTES);
  const holder = new Actor(stage, HOLDER.email);

  for (const [index, script] of BANKS.entries()) {
    const bank = await setUpBank(stage, script);
    const placement = { branchId: bank.branchIds[0], accountTypeId: bank.typeIds[0] };
    const nomineeEmail = index === 0 ? NOMINEE_EMAIL : undefined;
    await bank.owner.do(openAccount, { ...HOLDER, ...placement, amount: "2500", nomineeEmail });
    if (nomineeEmail) {
      await holder.followLink();
      await new Actor(stage, nomineeEmail).followLink();
    } else {
      const { invitations } = await (await holder.signIn()).do(listInvitations);
      for (const { id } of invitations) await holder.do(answerInvitation, { invitationId: id });
    }
    await openAccounts(bank, Math.ceil(accounts / BANKS.length));
    stage.pass(DAY_MINUTES);
  }
  await stage.deliverMail();
}

async function setUpBank(
  stage: Stage,
  { domain, branches, ...details }: BankScript,
): Promise<DemoBank> {
  const owner = new Actor(stage, `owner@${domain}`);
  await owner.do(signUp, { ...details, name: "Olive Owner", email: owner.email });
  await (await owner.followLink()).signIn();

  const bank: DemoBank = { owner, branchIds: [], typeIds: [] };
  for (const branch of branches)
    bank.branchIds.push((await owner.do(createBranch, branch)).branchId);
  for (const type of ACCOUNT_TYPES)
    bank.typeIds.push((await owner.do(createAccountType, type)).accountTypeId);
  for (const [role, name] of [
    ["manager", "Morgan Manager"],
    ["staff", "Taylor Teller"],
  ]) {
    const email = `${role}@${domain}`;
    await owner.do(inviteStaff, { name, email, role, branchId: bank.branchIds[0] });
    await new Actor(stage, email).followLink();
  }
  return bank;
}

async function openAccounts({ owner, branchIds, typeIds }: DemoBank, count: number): Promise<void> {
  const statuses = Object.entries(STATUS_REASONS);
  for (let index = 0; index < count; index++) {
    const { accountId } = await owner.do(openAccount, {
      ...fictionalCustomer(index),
      branchId: branchIds[index % 5 === 4 ? 1 : 0],
      accountTypeId: typeIds[index % typeIds.length],
      amount: String(250 + ((index * 7919) % 12_000)),
    });
    const [status, reason] = statuses[index] ?? [];
    if (status) await owner.do(changeStatus, { accountId, status, reason });
  }
}

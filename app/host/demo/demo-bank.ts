import { buffer } from "node:stream/consumers";
import { applyForAccount } from "~/accounts/applications/apply.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { viewAccount } from "~/accounts/view-account.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { MARGIN, PdfSheet } from "~/files/pdf-sheet.server";
import { register } from "~/identity/register.server";
import { signUp } from "~/onboarding/sign-up.server";
import { createAccountType } from "~/products/create-account-type.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import type { AccountKind } from "~db/vocabulary";
import { Actor, type Stage } from "./actor";
import type { BankScript } from "./cast";
import { ACCOUNT_TYPES, fictionalCustomer, STATUS_REASONS } from "./cast";
export interface DemoAccount {
  id: string;
  number: string;
  kind: AccountKind;
  branchId: string;
  openedOn: string;
  maturesOn: string | null;
}

export interface DemoBank {
  id: string;
  domain: string;
  owner: Actor;
  teller: Actor;
  accountant: Actor;
  branchIds: string[];
  typeIds: string[];
  accounts: DemoAccount[];
}

export async function setUpBank(
  stage: Stage,
  { domain, branches, ...details }: BankScript,
): Promise<DemoBank> {
  const owner = new Actor(stage, `owner@${domain}`);
  await owner.do(signUp, { ...details, name: "Olive Owner", email: owner.email });
  await owner.followLink();
  const { id } = await stage.runtime.db
    .selectFrom("banks")
    .select("id")
    .where("name", "=", details.bankName)
    .executeTakeFirstOrThrow();

  const [branchIds, typeIds]: [string[], string[]] = [[], []];
  for (const branch of branches) branchIds.push((await owner.do(createBranch, branch)).branchId);
  for (const type of ACCOUNT_TYPES)
    typeIds.push((await owner.do(createAccountType, type)).accountTypeId);

  const hire = async (role: string, name: string): Promise<Actor> => {
    const email = `${role}@${domain}`;
    await owner.do(inviteStaff, { name, email, role, branchId: branchIds[0] });
    return new Actor(stage, email).followLink();
  };
  await hire("manager", "Morgan Manager");
  return {
    id,
    domain,
    owner,
    teller: await hire("staff", "Taylor Teller"),
    accountant: await hire("accountant", "Ash Accountant"),
    branchIds,
    typeIds,
    accounts: [],
  };
}

export async function openDemoAccount(
  { owner, branchIds, typeIds }: DemoBank,
  fields: object,
): Promise<DemoAccount> {
  const { accountId } = await owner.do(openAccount, {
    branchId: branchIds[0],
    accountTypeId: typeIds[0],
    ...fields,
  });
  return (await owner.do(viewAccount, { accountId })).account;
}

export async function openNextAccount(bank: DemoBank): Promise<void> {
  const index = bank.accounts.length;
  const type = [0, 1, 0, 1, 3, 2][index % 6] ?? 0;
  const account = await openDemoAccount(bank, {
    ...fictionalCustomer(index),
    branchId: bank.branchIds[index % 5 === 4 ? 1 : 0],
    accountTypeId: bank.typeIds[type],
    amount: String(750 + ((index * 7919) % 4000)),
  });
  bank.accounts.push(account);
}

/** An account in every status, with an application and a document for somebody to decide. */
export async function leaveWorkWaiting(stage: Stage, bank: DemoBank): Promise<void> {
  const { id, domain, owner, branchIds, typeIds } = bank;
  for (const [index, [status, reason]] of Object.entries(STATUS_REASONS).entries()) {
    const account =
      bank.accounts[index] ??
      (await openDemoAccount(bank, { ...fictionalCustomer(index), amount: "500" }));
    await owner.do(changeStatus, { accountId: account.id, status, reason });
  }

  const applicant = new Actor(stage, `applicant.${domain.split(".")[0]}@people.example`);
  await applicant.do(register, { name: "Alex Applicant", email: applicant.email });
  await applicant.followLink();
  const { accountId } = await applicant.do(applyForAccount, {
    bankId: id,
    branchId: branchIds[0],
    accountTypeId: typeIds[0],
    identityNumber: "DEMO-APPLICANT",
  });
  await applicant.do(uploadDocument, {
    accountId,
    file: await fictionalDocument("Alex Applicant"),
  });
}

export async function fictionalDocument(name: string): Promise<File> {
  const sheet = await PdfSheet.open("Fictional identity document");
  sheet.write(`A fictional identity document for ${name}.`, MARGIN, {
    x: MARGIN,
    width: 400,
    size: 14,
  });
  return new File([new Uint8Array(await buffer(sheet.finish()))], "identity.pdf");
}

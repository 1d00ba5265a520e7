import type { Runtime } from "~/access/model/runtime";
import { deposit } from "~/counter/deposit.server";
import { withdraw } from "~/counter/withdraw.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { listInvitations } from "~/identity/list-invitations.server";
import { acceptPartnership } from "~/payments/partners/accept-partnership.server";
import { proposePartnership } from "~/payments/partners/propose-partnership.server";
import { recordSettlement } from "~/payments/partners/settle.server";
import { listPartnerships } from "~/payments/partners/view-partnerships.server";
import { transfer } from "~/payments/transfer.server";
import { addDays } from "~/values/calendar";
import { closeFinishedDays } from "../close-days";
import { createLog } from "../log";
import { Actor, Stage } from "./actor";
import { becomeCreditUnion, payInCapital, payTheMonthsBills } from "./books";
import { BANKS, HOLDER, NOMINEE_EMAIL } from "./cast";
import { addDemoOperator, setUpControls } from "./controls";
import { collectInstalments, serveCounter } from "./counter";
import type { DemoBank } from "./demo-bank";
import { leaveWorkWaiting, openDemoAccount, openNextAccount, setUpBank } from "./demo-bank";
import { shareAccounts } from "./households";
import { beginLending } from "./lending";
import { dealWithOtherBanks } from "./other-banks";

const DAYS = 150;
// Ten days before a close, at which its standing orders are first paid.
const SHARING_DAY = 110;

/** Plays months of the two banks' life, day by day, ending yesterday. */
export async function playHistory(runtime: Runtime, accounts: number): Promise<void> {
  const stage = new Stage(runtime, runtime.clock());
  const today = stage.now.toISOString().slice(0, 10);
  // Mid-morning at both banks.
  const beginDay = (day: number): void => {
    stage.now = new Date(`${addDays(today, day - DAYS - 1)}T16:00:00Z`);
  };

  beginDay(0);
  const [harbour, valley] = [await setUpBank(stage, BANKS[0]), await setUpBank(stage, BANKS[1])];
  for (const bank of [harbour, valley]) await payInCapital(bank);
  const finishCreditUnion = await becomeCreditUnion(valley);
  const partnership = await becomePartners(harbour, valley);
  const holder = await welcomeCustomer(stage, harbour, valley);
  const lending = await beginLending(harbour, holder.accountId);
  const otherBanks = dealWithOtherBanks(stage, harbour, holder);

  const dueDay = stage.now.getUTCDate();
  let finishSharing: (() => Promise<void>) | undefined;

  for (let day = 1; day <= DAYS; day++) {
    beginDay(day);
    // Often enough for the history, and on each day on which an instalment is collected.
    if (day % 10 === 0 || stage.now.getUTCDate() === dueDay)
      await closeFinishedDays(stage.runtime, createLog("silent"));
    const due = Math.ceil((accounts / BANKS.length) * Math.min(1, day / (DAYS / 2)));
    for (const bank of [harbour, valley]) {
      while (bank.accounts.length < due) await openNextAccount(bank);
      await collectInstalments(bank, stage.now.toISOString().slice(0, 10));
      if (day % 30 === 15) await payTheMonthsBills(bank);
      await serveCounter(stage, bank, bank === harbour ? valley : harbour);
    }
    await holder.liveDay(day);
    await lending(day, stage.now.toISOString().slice(0, 10));
    await otherBanks(DAYS - day);
    if (day === SHARING_DAY)
      finishSharing = await shareAccounts(
        stage,
        harbour,
        holder,
        addDays(today, day + 10 - DAYS - 1),
      );
    if (day === DAYS - 40)
      await harbour.owner.do(recordSettlement, {
        partnershipId: partnership,
        amount: "100",
        remarks: "Quarterly settlement",
      });
  }

  for (const bank of [harbour, valley]) await leaveWorkWaiting(stage, bank);
  await finishCreditUnion(stage.now.toISOString().slice(0, 10));
  await finishSharing?.();
  await setUpControls(stage, harbour);
  await addDemoOperator(stage);
  await stage.deliverMail();
}

/** Returns the first bank's side of the partnership. */
async function becomePartners(first: DemoBank, second: DemoBank): Promise<string> {
  const { partnershipId } = await first.owner.do(proposePartnership, {
    partnerId: second.id,
    limit: "50000",
  });
  const { partnerships } = await second.owner.do(listPartnerships);
  await second.owner.do(acceptPartnership, { partnershipId: partnerships[0]?.id, limit: "50000" });
  return partnershipId;
}

/** A customer of both banks, who is paid into one and saves at the other. */
async function welcomeCustomer(
  stage: Stage,
  first: DemoBank,
  second: DemoBank,
): Promise<{ holder: Actor; accountId: string; liveDay(day: number): Promise<void> }> {
  const holder = new Actor(stage, HOLDER.email);
  const current = await openDemoAccount(first, {
    ...HOLDER,
    amount: "2500",
    nomineeEmail: NOMINEE_EMAIL,
  });
  await holder.followLink();
  await new Actor(stage, NOMINEE_EMAIL).followLink();

  const savings = await openDemoAccount(second, {
    ...HOLDER,
    amount: "800",
    accountTypeId: second.typeIds[1],
  });
  const { invitations } = await holder.do(listInvitations);
  await holder.do(answerInvitation, { invitationId: invitations[0]?.id });

  const accountId = current.id;
  return {
    holder,
    accountId,
    async liveDay(day) {
      if (day % 14 === 3)
        await first.teller.do(deposit, { accountId, amount: "1840.50", remarks: "Wages" });
      if (day % 7 === 5)
        await first.teller.do(withdraw, {
          accountId,
          amount: String(320 + ((day * 37) % 200)),
          remarks: "Housekeeping",
        });
      if (day % 30 === 8)
        await holder.do(transfer, {
          accountId,
          toAccountNumber: savings.number,
          amount: "1400",
          remarks: "Monthly saving",
        });
    },
  };
}

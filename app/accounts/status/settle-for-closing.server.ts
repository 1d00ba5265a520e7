import { demand } from "~/access/checks/permits";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { bookInterestSoFar } from "~/interest/book-interest.server";
import { clearAmount } from "~/ledger/acting-alone.server";
import { heldOn } from "~/ledger/available";
import { cashFor } from "~/ledger/cash.server";
import { linesAgainst } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { formatMinor, magnitude } from "~/values/money";
import { type Account, factsOf, findAccount } from "../accounts.server";
import { collectOwedFees, feeFacts, owedFeesOf } from "../fees/charges.server";
import { chargeEndedMonths } from "../fees/month-end.server";
import { tellMoneyLeft } from "../mail-holder.server";
import { refuseIfChequeWaits } from "../spending/waiting-cheque.server";

/** Once it has been reviewed, posts the interest so far and pays out or collects what remains, so that the account closes empty. */
export async function settleForClosing(
  context: BankContext,
  account: Account,
  reason: string,
  title: string,
): Promise<void> {
  const { db, bank, review } = context;
  await refuseIfHeld(context, account);
  const forgivenMinor = await forgivenByClosing(context, account);
  const givenUp =
    forgivenMinor > 0n
      ? [`${formatMinor(forgivenMinor, bank)} is still owed, and can then no longer be recovered.`]
      : [];
  await chargeEndedMonths(context, account);
  const withFees = await findAccount(db, account.id);
  await bookInterestSoFar(context, account.id);
  const withInterest = await findAccount(db, account.id);
  const interest = formatMinor(magnitude(withInterest.balanceMinor - withFees.balanceMinor), bank);
  const owed = await owedFeesOf(db, account.id);
  await collectOwedFees(context, { id: account.id, owesFees: owed.length > 0 }, undefined, true);
  if (owed.length > 0 && (await owedFeesOf(db, account.id)).length > 0)
    throw new Refusal(
      "fees-owed",
      "This account owes fees that it cannot pay. Have them paid in, or waive them, before closing it.",
    );
  const { balanceMinor } = await findAccount(db, account.id);
  const cash = await cashFor(context, account.branchId, -balanceMinor);
  review({
    title,
    facts: [
      ...factsOf(account),
      ["Reason", reason],
      ["Interest so far, included", interest],
      ...feeFacts(owed, bank),
    ],
    figure:
      balanceMinor < 0n
        ? ["Cash to collect", formatMinor(-balanceMinor, bank)]
        : ["Cash to pay out", formatMinor(balanceMinor, bank)],
    warnings: ["A closed account cannot be reopened.", ...givenUp, ...cash.warnings],
    confirmLabel: "Close account",
    destructive: true,
  });
  clearAmount(context, forgivenMinor, "What it gives up is");
  if (balanceMinor === 0n) return;
  const description = balanceMinor < 0n ? "Repaid on closing" : "Paid out on closing";
  const lines = linesAgainst(cash.side, account, -balanceMinor, description);
  const posted = await post(context, { kind: "closing", lines, dayBound: true });
  if (balanceMinor > 0n) await tellMoneyLeft(context, account, balanceMinor, description, posted);
}

/** What is held must not leave, and a cheque that comes back needs an account to come out of. */
async function refuseIfHeld({ db, bank, now }: BankContext, account: Account): Promise<void> {
  await refuseIfChequeWaits(db, account.id, "this account cannot be closed");
  const underWay = await db
    .selectFrom("outsidePayments")
    .select("id")
    .where("accountId", "=", account.id)
    .where("status", "in", ["waiting", "filed"])
    .executeTakeFirst();
  if (underWay)
    throw new Refusal(
      "payment-under-way",
      "A payment to another bank is under way, and could still come back. Close the account once it has been sent.",
    );
  if (heldOn(account, businessDate(bank, now)) > 0n)
    throw new Refusal("has-holds", "This account has a hold, which must end before it is closed.");
}

/** A closed loan takes no recovery, so closing it forgives what is on record. */
async function forgivenByClosing({ db, offer }: BankContext, account: Account): Promise<bigint> {
  const loan = await db
    .selectFrom("loans")
    .select(["writtenOffMinor", "recoveredMinor"])
    .where("id", "=", account.id)
    .executeTakeFirst();
  const minor = loan ? loan.writtenOffMinor - loan.recoveredMinor : 0n;
  if (minor === 0n) return minor;
  demand(offer("loan.write-off", "change-status"));
  const hold = await db
    .selectFrom("securities")
    .innerJoin("holds", "holds.securityId", "securities.id")
    .select("holds.id")
    .where("loanId", "=", account.id)
    .where("releasedAt", "is", null)
    .executeTakeFirst();
  if (hold)
    throw new Refusal(
      "has-security",
      "Savings still secure this loan. Call on them or release them before closing it.",
    );
  return minor;
}

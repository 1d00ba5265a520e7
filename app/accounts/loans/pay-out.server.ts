import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { nextDueOn } from "~/interest/book-interest.server";
import { firstSchedule } from "~/interest/loans/loan";
import { keepSchedules } from "~/interest/loans/schedules.server";
import type { Line, Side } from "~/ledger/entry";
import { type Posted, post } from "~/ledger/post.server";
import { addDays } from "~/values/calendar";
import { formatMinor } from "~/values/money";
import type { Account } from "../accounts.server";
import { followLoans } from "./follow-loans.server";
import type { Quote } from "./quote.server";

export const netOf = ({ terms, feesMinor }: Quote): bigint => terms.amountMinor - feesMinor;

/** Pays a loan out, in cash or into a locked account, and starts its schedule and its interest. */
export async function payOutLoan(
  context: BankContext,
  { id, branchId }: Pick<Account, "id" | "branchId">,
  quote: Quote,
  to: Side | { accountId: string },
): Promise<Posted> {
  const { db, bank } = context;
  const { terms, rows, fees, feesMinor } = quote;
  await refuseIfSecurityWaits(context, id);
  const description = "Loan paid out";
  const kept = feesMinor > 0n ? `, less ${formatMinor(feesMinor, bank)} of fees` : "";
  const lines: Line[] = [
    { book: "customer", accountId: id, amountMinor: -terms.amountMinor, description },
    {
      ...("book" in to ? { ...to, branchId } : { ...to, book: "customer" }),
      amountMinor: netOf(quote),
      description: description + kept,
    },
    ...fees.map(({ name, amountMinor }) => ({
      ...{ book: "fees", branchId, amountMinor },
      description: name,
    })),
  ];
  const posted = await post(context, { kind: "opening", lines, dayBound: true });

  const schedule = firstSchedule(terms, rows, terms.start);
  await keepSchedules(db, bank.id, [{ accountId: id, schedule }]);
  const interestFrom = addDays(terms.start, 1);
  await db
    .updateTable("accounts")
    .set({
      ...{ openingRate: terms.rate, termFrom: terms.start, interestFrom },
      interestDueOn: nextDueOn({ kind: "loan", schedules: [schedule] }, interestFrom),
    })
    .where("id", "=", id)
    .execute();
  await db
    .updateTable("securities")
    .set({ coversMinor: terms.amountMinor })
    .where("loanId", "=", id)
    .execute();
  await followLoans(context, [id]);
  return posted;
}

export async function refuseIfSecurityWaits(
  { db }: Pick<BankContext, "db">,
  loanId: string,
): Promise<void> {
  const lacking = await db
    .selectFrom("securities")
    .select("status")
    .where("loanId", "=", loanId)
    .where("status", "in", ["asked", "refused"])
    .executeTakeFirst();
  if (lacking)
    throw new Refusal(
      "security-lacking",
      `Savings that were to secure this loan ${lacking.status === "asked" ? "still wait for their holder's consent" : "have been refused by their holder"}. It can be paid out without them only if a manager releases them.`,
    );
}

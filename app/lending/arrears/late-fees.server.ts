import { z } from "zod";
import type { JobContext } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { lateFeeFinder, mendingOf, restartInterest } from "~/accounts/loans/mend.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { afterUndoing, linkedFacts, undoingOf } from "~/counter/undoing.server";
import { bookInterestDue } from "~/interest/book-interest.server";
import { type LoanBasis, loansOf } from "~/interest/interest-basis.server";
import { findEntry } from "~/ledger/entries.server";
import { customerLines, type Entry, sizeOf } from "~/ledger/entry";
import { post, postByBank } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { formatMinor, toDecimal } from "~/values/money";
import { pace } from "~/values/pace.server";
import { paragraph } from "~/values/text";
import { runningLoan } from "../loans.server";

/**
 * Charges some locked loans the late fees that fall at the start of a day. Where a later posting has
 * got in first, the fee is posted today and still counts from its own day.
 */
export async function chargeLateFees(
  context: JobContext,
  ids: string[],
  day: string,
): Promise<void> {
  const { db, bank, now } = context;
  const isOvertaken = ({ lines }: LoanBasis): boolean => (lines.at(-1)?.date ?? day) > day;
  let loans = await loansOf(db, ids);
  const overtaken = loans.filter(isOvertaken).map(({ id }) => id);
  if (overtaken.length > 0) {
    await bookInterestDue(context, overtaken, businessDate(bank, now));
    loans = await loansOf(db, ids);
  }

  const lateFeesOf = await lateFeeFinder(context);
  const entries: Entry[] = [];
  for (const loan of loans) {
    const fees = lateFeesOf(loan).filter(({ fallsOn }) => fallsOn === day);
    // A loan that has been paid off meanwhile, for what it was said to owe, stays so.
    if (fees.length === 0 || loan.balanceMinor === 0n) continue;
    const mended = mendingOf(loan, [day, day], fees);
    if (mended.interestFrom !== loan.interestFrom)
      await restartInterest(context, loan, mended.interestFrom);
    entries.push(
      ...mended.entries.map((entry) => ({ ...entry, date: isOvertaken(loan) ? undefined : day })),
    );
    await pace();
  }
  await postByBank(context, entries);
  await followLoans(context, [
    ...new Set(entries.flatMap(customerLines).map(({ accountId }) => accountId)),
  ]);
}

/** Paid or not, it is then as if it had never been charged. */
export const waiveLoanFee = operation({
  name: "loan.waive-fee",
  permission: "fee.waive",
  input: z.object({
    entryId: ref("entry", { activity: "serve" }),
    reason: paragraph(500, "Give a reason."),
  }),
  idempotent: true,
  async run(context): Promise<Receipt> {
    const { db, input, bank, audit, review } = context;
    const fee = await findEntry(db, input.entryId);
    const [line] = customerLines(fee);
    if (!line || fee.kind !== "fee" || line.amountMinor > 0n) throw new NotFound("entryId");
    const { account } = await runningLoan(context, line.accountId);
    if (fee.reversed) throw new Refusal("not-owed", "This fee has already been waived.");
    const undoing = await undoingOf(context, fee);
    review({
      title: "Waive this fee?",
      facts: [
        ...factsOf(account),
        ["Fee", line.description ?? fee.reference],
        ["Reason", input.reason],
        ...linkedFacts(undoing, bank),
      ],
      figure: ["Amount", formatMinor(sizeOf(fee), bank)],
      confirmLabel: "Waive fee",
    });

    const lines = undoing.entry.lines.map((one) => ({
      ...one,
      description: `Waived: ${line.description}`,
    }));
    const posted = await post(
      context,
      { ...undoing.entry, lines, reason: input.reason },
      undoing.linked,
    );
    await afterUndoing(context, undoing);
    audit.created("account", account.id);
    audit({ ...posted, amount: toDecimal(sizeOf(fee), bank.decimals), reason: input.reason });
    return { ...posted, accountId: account.id };
  },
});

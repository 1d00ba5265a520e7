import type { JobContext } from "~/access/model/context";
import { collectOwedFees } from "~/accounts/fees/charges.server";
import { reachBeyondBalance } from "~/accounts/loans/beyond-balance.server";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { bookInterestDue } from "~/interest/book-interest.server";
import type { Posted } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { pace } from "~/values/pace.server";
import type { Payee } from "./payees.server";

const CREDITS_A_PART = 250;

export interface Credit {
  payee: Payee;
  amountMinor: bigint;
  /** It reaches past a loan's balance, to accrued interest or to what was written off. */
  passesBalance: boolean;
}

/** Does all that comes before and after money into many locked accounts. `post` writes each part's entries. */
export async function creditInParts<One extends Credit>(
  context: JobContext,
  credits: One[],
  post: (part: One[]) => Promise<Posted[]>,
): Promise<void> {
  const { bank, now, progress } = context;
  let done = 0;
  for (const part of partsOf(credits)) {
    const due = new Set(part.flatMap(({ payee }) => (payee.isInterestDue ? payee.id : [])));
    if (due.size > 0) await bookInterestDue(context, [...due], businessDate(bank, now));
    for (const { payee, amountMinor } of part.filter(({ passesBalance }) => passesBalance))
      await reachBeyondBalance(context, payee, amountMinor);

    const posted = await post(part);
    await followLoans(context, [
      ...new Set(part.flatMap(({ payee }) => (payee.kind === "loan" ? payee.id : []))),
    ]);
    const last = part.at(-1);
    if (last) await collectOwedFees(context, last.payee, posted.at(-1)?.entryId);
    done += part.length;
    await progress(0.1 + (0.9 * done) / credits.length);
    await pace();
  }
}

/** A payee who owes fees ends a part, so that they are taken with the very row that covers them. */
function* partsOf<One extends Credit>(credits: One[]): Generator<One[]> {
  const part: One[] = [];
  for (const credit of credits)
    if (part.push(credit) === CREDITS_A_PART || credit.payee.owesFees) yield part.splice(0);
  if (part.length > 0) yield part;
}

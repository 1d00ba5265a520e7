import { type Entry, linesAgainst } from "~/ledger/entry";
import { least } from "~/values/money";
import type { Database } from "~db/connection";
import { percentOf } from "./arithmetic";
import { balanceDaysOf, dividendOn } from "./dividend";
import { type InterestBasis, interestBasesOf } from "./interest-basis.server";
import { type Histories, historyOf, type Move, replay } from "./replay.server";
import { type Booking, netOf, taxRateOn } from "./savings";

/** A savings account's history, and what any other history would have had posted to it by now. */
export interface Past extends Histories {
  account: InterestBasis;
  isShares: boolean;
  bookingsOf(moves: Move[]): Booking[];
}

/** Null unless something has been posted to it since a day. */
export async function pastOf(
  db: Database,
  { id, isShares }: { id: string; isShares: boolean },
  since: string,
  feesThrough: string | null,
): Promise<Past | null> {
  const [account] = await interestBasesOf(db, [id]);
  if (account?.kind !== "investment") return null;
  if (!isShares && since >= account.interestFrom && since > (feesThrough ?? "")) return null;

  const dividends = await db
    .selectFrom("dividends")
    .selectAll()
    .where("accountTypeId", "=", account.accountTypeId)
    .orderBy("paidOn")
    .orderBy("lastDay")
    .execute();
  const dividendsOf = (moves: Move[]): Booking[] => {
    const held = [...moves];
    return dividends.map(({ paidOn: date, ...declared }) => {
      const amountMinor = dividendOn(balanceDaysOf(held, declared), declared.rate);
      const taxMinor = percentOf(amountMinor, taxRateOn(account, date) ?? "0");
      held.push({ from: date, amountMinor: amountMinor - taxMinor });
      return { date, amountMinor, taxMinor };
    });
  };
  return {
    ...(await historyOf(db, id)),
    account,
    isShares,
    bookingsOf: isShares
      ? dividendsOf
      : (moves) => replay(account, moves, account.interestFrom).due,
  };
}

/** The balance at the end of a day, had these been all its moves. */
export function balanceAfter({ bookingsOf }: Past, moves: Move[], day: string): bigint {
  const posted = bookingsOf(moves).map((one) => ({ from: one.date, amountMinor: netOf(one) }));
  return [...moves, ...posted]
    .filter(({ from }) => from <= day)
    .reduce((sum, { amountMinor }) => sum + amountMinor, 0n);
}

/**
 * The entries that put right what has been posted, once some amounts count from earlier days. The
 * history is worked out with and without them, so nothing else that it holds matters.
 */
export function correctionsFor(past: Past, added: Move[]): Entry[] {
  const { account, isShares, moves, withheldMinor } = past;
  const [was, is] = [past.bookingsOf(moves), past.bookingsOf([...moves, ...added])];

  // Had they been right, they would have been in the balance since `valueDate`.
  const between = (before: Booking[], after: Booking[], valueDate: string): Entry[] => {
    const change = (field: Exclude<keyof Booking, "date">): bigint =>
      after.reduce((sum, one) => sum + (one[field] ?? 0n), 0n) -
      before.reduce((sum, one) => sum + (one[field] ?? 0n), 0n);
    const corrections: [Entry["kind"], book: string, minor: bigint, description: string][] = [
      isShares
        ? ["correction", "retained-earnings", change("amountMinor"), "Dividend corrected"]
        : ["correction", "interest-paid", change("amountMinor"), "Interest corrected"],
      ["tax", "tax-withheld", least(-change("taxMinor"), withheldMinor), "Tax corrected"],
      ["correction", "interest-earned", -change("chargedMinor"), "Overdraft interest corrected"],
    ];
    return corrections
      .filter(([, , minor]) => minor !== 0n)
      .map(([kind, book, minor, description]) => ({
        kind,
        forced: true,
        lines: linesAgainst({ book }, account, minor, description, valueDate),
      }));
  };
  // A later dividend may be for days after any earlier one, so each is corrected from its own.
  return isShares
    ? was.flatMap((one, index) => between([one], is.slice(index, index + 1), one.date))
    : between(was, is, account.interestFrom);
}

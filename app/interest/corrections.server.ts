import { type Entry, linesAgainst } from "~/ledger/entry";
import { valueOn } from "~/values/calendar";
import { least } from "~/values/money";
import type { Database } from "~db/connection";
import { percentOf } from "./arithmetic";
import { balanceDaysOf, dividendOn } from "./dividend";
import { interestBasesOf } from "./interest-basis.server";
import { historyOf, type Move, replay } from "./replay.server";
import type { Booking, Savings } from "./savings";
import { PLAIN_TERMS } from "./terms";

/**
 * The entries that put right what has been posted to a savings account, once some amounts count from
 * earlier days. Its history is worked out with and without them, so nothing else that it holds matters.
 */
export async function correctionsFor(
  db: Database,
  { id, isShares }: { id: string; isShares: boolean },
  added: Move[],
  today: string,
): Promise<Entry[]> {
  const [account] = await interestBasesOf(db, [id]);
  if (account?.kind !== "investment") return [];
  if (!isShares && added.every(({ from }) => from >= account.interestFrom)) return [];

  const { moves, withheldMinor } = await historyOf(db, id, isShares);
  const dividends = isShares
    ? await db
        .selectFrom("dividends")
        .selectAll()
        .where("accountTypeId", "=", account.accountTypeId)
        .execute()
    : [];
  const bookingsOf = (some: Move[]): Booking[] =>
    isShares
      ? dividends.map((one) =>
          taxed(account, one.paidOn, dividendOn(balanceDaysOf(some, one), one.rate)),
        )
      : replay(account, some, account.interestFrom).due;
  const [was, is] = [bookingsOf(moves), bookingsOf([...moves, ...added])];
  const change = (field: Exclude<keyof Booking, "date">): bigint =>
    is.reduce((sum, one) => sum + (one[field] ?? 0n), 0n) -
    was.reduce((sum, one) => sum + (one[field] ?? 0n), 0n);

  // Had they been right, these would have been in the balance since they were posted.
  const valueDate = isShares ? today : account.interestFrom;
  const entry = (kind: Entry["kind"], book: string, minor: bigint, description: string): Entry[] =>
    minor === 0n
      ? []
      : [
          {
            kind,
            forced: true,
            lines: linesAgainst({ book }, account, minor, description, valueDate),
          },
        ];
  return [
    ...(isShares
      ? entry("correction", "retained-earnings", change("amountMinor"), "Dividend corrected")
      : entry("correction", "interest-paid", change("amountMinor"), "Interest corrected")),
    // The customer may have been exempt at the time, and then gets back no more than was withheld.
    ...entry("tax", "tax-withheld", least(-change("taxMinor"), withheldMinor), "Tax corrected"),
    ...entry(
      "correction",
      "interest-earned",
      -change("chargedMinor"),
      "Overdraft interest corrected",
    ),
  ];
}

function taxed({ terms = [], taxExempt }: Savings, date: string, amountMinor: bigint): Booking {
  const rate = taxExempt ? null : valueOn(terms, date, PLAIN_TERMS).taxRate;
  return { date, amountMinor, taxMinor: percentOf(amountMinor, rate ?? "0") };
}

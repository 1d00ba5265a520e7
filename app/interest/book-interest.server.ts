import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import type { InterestEntry } from "~/ledger/post.server";
import { postInterest } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { AMOUNT_LIMIT_MINOR, least, magnitude } from "~/values/money";
import type { InterestBasis } from "./interest-basis.server";
import { interestBasesOf, outlookOf } from "./interest-basis.server";
import { periodHolding } from "./loans/day-count";
import type { Booking, SavingsTerms } from "./savings";
import { postingDateFor } from "./savings";

type Books = Pick<BankContext, "db" | "bank" | "now" | "vault">;

interface Booked {
  account: InterestBasis;
  bookings: Booking[];
  interestFrom: string;
  dayBound?: boolean;
}

/** Books all the interest that has fallen due by a day on some locked accounts, as one set. */
export async function bookInterestDue(
  books: Books,
  accountIds: string[],
  today: string,
): Promise<number> {
  const accounts = await interestBasesOf(books.db, accountIds);
  return book(
    books,
    accounts.map((account) => {
      const { due, interestFrom } = outlookOf(account, today);
      return { account, bookings: due, interestFrom };
    }),
  );
}

/** What has accrued on an account whose due interest is booked. */
export async function accruedOn({ db, bank, now }: Books, accountId: string): Promise<bigint> {
  const [account] = await interestBasesOf(db, [accountId]);
  return account ? outlookOf(account, businessDate(bank, now)).accruedMinor : 0n;
}

/** Books what has accrued ahead of its day, for an account that is being closed or paid off. */
export async function bookInterestSoFar(books: Books, accountId: string): Promise<void> {
  const today = businessDate(books.bank, books.now);
  const accounts = await interestBasesOf(books.db, [accountId]);
  await book(
    books,
    accounts.map((account) => ({
      account,
      bookings: [{ date: today, amountMinor: outlookOf(account, today).accruedMinor }],
      dayBound: true,
      // A loan has been charged for today already, and an investment has not yet earned for it.
      interestFrom: account.kind === "loan" ? addDays(today, 1) : today,
    })),
  );
}

/** The first business date on which more interest has to be booked before anything else is. */
export function nextDueOn(
  account: ({ kind: "investment" } & SavingsTerms) | { kind: "loan"; start: string },
  interestFrom: string,
): string {
  return account.kind === "loan"
    ? periodHolding(account.start, interestFrom).last
    : addDays(postingDateFor(interestFrom, account), 1);
}

async function book(books: Books, booked: Booked[]): Promise<number> {
  const entries = booked.map(({ account, bookings, dayBound = false }) =>
    withinLimit(bookings, account.balanceMinor)
      .filter(({ amountMinor }) => amountMinor > 0n)
      .map((booking) => ({ ...entryFor(account, booking), dayBound })),
  );
  // A balance moves once in a set, so an account that is months behind takes a round for each.
  const rounds = Math.max(0, ...entries.map(({ length }) => length));
  for (let round = 0; round < rounds; round++)
    await postInterest(
      books,
      entries.flatMap((own) => own[round] ?? []),
    );

  // Naming the ids twice keeps PostgreSQL from reading the whole table to join it.
  const ids = booked.map(({ account }) => account.id);
  await sql`
    update accounts set interest_from = next.interest_from, interest_due_on = next.due_on
    from unnest(
      ${ids}::uuid[],
      ${booked.map(({ interestFrom }) => interestFrom)}::date[],
      ${booked.map(({ account, interestFrom }) => nextDueOn(account, interestFrom))}::date[]
    ) as next (id, interest_from, due_on)
    where accounts.id = next.id and accounts.id = any (${ids}::uuid[])`.execute(books.db);
  return entries.flat().length;
}

/** A full account takes what fits. A refusal would stop its bank's close, and its own postings, for good. */
function withinLimit(bookings: Booking[], balanceMinor: bigint): Booking[] {
  let roomMinor = AMOUNT_LIMIT_MINOR - 1n - magnitude(balanceMinor);
  return bookings.map(({ date, amountMinor: dueMinor }) => {
    const amountMinor = least(dueMinor, roomMinor);
    roomMinor -= amountMinor;
    return { date, amountMinor };
  });
}

function entryFor(
  { id, branchId, kind }: InterestBasis,
  { date, amountMinor }: Booking,
): InterestEntry {
  const [signedMinor, book, description] =
    kind === "loan"
      ? [-amountMinor, "interest-earned" as const, "Interest charged"]
      : [amountMinor, "interest-paid" as const, "Interest"];
  return {
    date,
    lines: [
      { book: "customer", accountId: id, amountMinor: signedMinor, description },
      { book, branchId, amountMinor: -signedMinor },
    ],
  };
}

import { sql } from "kysely";
import { type Entry, linesAgainst } from "~/ledger/entry";
import { type Books, postByBank } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { AMOUNT_LIMIT_MINOR, least, magnitude } from "~/values/money";
import type { InterestBasis } from "./interest-basis.server";
import { interestBasesOf, outlookOf } from "./interest-basis.server";
import { debtOf } from "./loans/debt";
import type { Loan } from "./loans/loan";
import { periodAt } from "./loans/loan-interest";
import { keepPositions } from "./loans/positions.server";
import type { Booking, SavingsTerms } from "./savings";
import { netOf, postingDateFor, savingsOutlook } from "./savings";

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
  return account ? netOf(accruedBy(account, businessDate(bank, now))) : 0n;
}

/** Books what has accrued ahead of its day, for an account that is being closed or paid off. */
export async function bookInterestSoFar(books: Books, accountId: string): Promise<void> {
  const accounts = await interestBasesOf(books.db, [accountId]);
  await bookAccrued(books, accounts, businessDate(books.bank, books.now), true);
}

/** The same for several, and for a day that the close may be catching up with. */
export async function bookAccrued(
  books: Books,
  accounts: InterestBasis[],
  day: string,
  dayBound = false,
): Promise<void> {
  if (accounts.length === 0) return;
  await book(
    books,
    accounts.map((account) => ({
      account,
      bookings: [accruedBy(account, day)],
      dayBound,
      // A loan has been charged for the day already, and an investment has not yet earned for it.
      interestFrom: account.kind === "loan" ? addDays(day, 1) : day,
    })),
  );
}

function accruedBy(account: InterestBasis, date: string): Booking {
  return account.kind === "loan"
    ? { date, amountMinor: outlookOf(account, date).accruedMinor }
    : savingsOutlook(account, date).accrued;
}

/** The first business date on which more interest has to be booked before anything else is. */
export function nextDueOn(
  account: ({ kind: "investment" } & SavingsTerms) | ({ kind: "loan" } & Pick<Loan, "schedules">),
  interestFrom: string,
): string {
  return account.kind === "loan"
    ? periodAt(account, interestFrom).until
    : addDays(postingDateFor(interestFrom, account), 1);
}

async function book(books: Books, booked: Booked[]): Promise<number> {
  const fitting = booked.map((one) => ({
    ...one,
    bookings: withinLimit(one.bookings, one.account.balanceMinor),
  }));
  const entries = fitting.flatMap(({ account, bookings, dayBound = false }) =>
    bookings
      .flatMap((booking) => entriesFor(account, booking))
      .map((entry) => ({ ...entry, dayBound })),
  );
  await postByBank(books, entries);
  await keepPositions(
    books.db,
    fitting.flatMap(({ account, bookings }) => {
      if (account.kind !== "loan") return [];
      const debt = debtOf(account);
      for (const { amountMinor } of bookings) debt.interestMinor += amountMinor;
      return { id: account.id, debt };
    }),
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
  return entries.length;
}

/** A full account takes what fits. A refusal would stop its bank's close, and its own postings, for good. */
function withinLimit(bookings: Booking[], balanceMinor: bigint): Booking[] {
  let roomMinor = AMOUNT_LIMIT_MINOR - 1n - magnitude(balanceMinor);
  return bookings.map((booking) => {
    const amountMinor = least(booking.amountMinor, roomMinor);
    const taxMinor = least(booking.taxMinor ?? 0n, amountMinor);
    const chargedMinor = least(booking.chargedMinor ?? 0n, roomMinor);
    roomMinor -= amountMinor - taxMinor + chargedMinor;
    return { date: booking.date, amountMinor, taxMinor, chargedMinor };
  });
}

/** Interest, its tax and an overdraft's interest are each a line of their own. */
function entriesFor(
  account: InterestBasis,
  { date, amountMinor, taxMinor = 0n, chargedMinor = 0n }: Booking,
): Entry[] {
  const entry = (kind: Entry["kind"], book: string, minor: bigint, description: string): Entry[] =>
    minor === 0n
      ? []
      : [{ kind, date, forced: true, lines: linesAgainst({ book }, account, minor, description) }];
  if (account.kind === "loan")
    return entry("interest", "interest-earned", -amountMinor, "Interest charged");
  return [
    ...entry("interest", "interest-paid", amountMinor, "Interest"),
    ...entry("tax", "tax-withheld", -taxMinor, "Tax withheld"),
    ...entry("interest", "interest-earned", -chargedMinor, "Overdraft interest"),
  ];
}

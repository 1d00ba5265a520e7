import type { JobContext } from "~/access/model/context";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { mendingOf, restartInterest } from "~/accounts/loans/mend.server";
import { canLandOn, passageFinder } from "~/accounts/money/by-bank.server";
import { accountsHere, type ReadyAccount } from "~/accounts/money/ready-account.server";
import { bookAccrued, bookInterestDue } from "~/interest/book-interest.server";
import { loansOf } from "~/interest/interest-basis.server";
import { withLine } from "~/interest/loans/loan";
import { loanAsOf } from "~/interest/loans/loan-interest";
import { loanStanding } from "~/interest/loans/loan-standing";
import { availableOn } from "~/ledger/available";
import { customerLines, type Entry } from "~/ledger/entry";
import { postByBank } from "~/ledger/post.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { least } from "~/values/money";
import { pace } from "~/values/pace.server";
import { type Attempt, describeCollection, tellBorrowers } from "./collection-letters.server";

interface Named {
  id: string;
  collectFrom: string;
}

/** Takes what is due on some locked loans at the start of a day, or as much of it as is available. */
export async function collectInstalments(
  context: JobContext,
  ids: string[],
  day: string,
): Promise<void> {
  const { db, bank, now } = context;
  const named = await db
    .updateTable("loans")
    .set({ collectedOn: day })
    .where("id", "in", ids)
    .returning(["id", "collectFrom"])
    .$castTo<Named>()
    .execute();
  const accounts = await accountsOf(context, named);
  const isOnTime = ({ id, collectFrom }: Named): boolean =>
    [id, collectFrom].every((one) => {
      const account = accounts.get(one);
      return account && canLandOn(day, account);
    });
  await collect(context, named.filter(isOnTime), accounts, day, day);

  const overtaken = named.filter((one) => !isOnTime(one));
  if (overtaken.length === 0) return;
  const today = businessDate(bank, now);
  await bookInterestDue(context, idsOf(overtaken), today);
  await collect(context, overtaken, await accountsOf(context, overtaken), day, today);
}

const idsOf = (named: Named[]): string[] => [
  ...new Set(named.flatMap(({ id, collectFrom }) => [id, collectFrom])),
];

async function accountsOf({ db }: JobContext, named: Named[]): Promise<Map<string, ReadyAccount>> {
  return new Map((await accountsHere(db, ...idsOf(named))).map((account) => [account.id, account]));
}

async function collect(
  context: JobContext,
  named: Named[],
  accounts: Map<string, ReadyAccount>,
  day: string,
  landsOn: string,
): Promise<void> {
  const sources = new Map(named.map(({ id, collectFrom }) => [id, accounts.get(collectFrom)]));
  const mayPass = await passageFinder(context);
  const loans = await loansOf(context.db, [...sources.keys()]);
  const taken = new Map<string, bigint>();
  const attempts: Attempt[] = [];
  // Where one account pays several loans, the oldest comes first.
  for (const loan of loans.sort((one, other) =>
    Number((one.lines[0]?.id ?? 0n) - (other.lines[0]?.id ?? 0n)),
  )) {
    const [account, from] = [accounts.get(loan.id), sources.get(loan.id)];
    if (!account || !from) continue;
    const then = loanStanding(landsOn === day ? loan : loanAsOf(loan, day), day);
    // What has been paid by hand since is not taken again.
    const dueMinor =
      landsOn === day ? then.dueMinor : least(then.dueMinor, loanStanding(loan, landsOn).dueMinor);
    const before = taken.get(from.id) ?? 0n;
    const spareMinor = mayPass(from, account) ? availableOn(from, landsOn) - before : 0n;
    const amountMinor = least(dueMinor, spareMinor > 0n ? spareMinor : 0n);
    taken.set(from.id, before + amountMinor);
    const isDueDate = then.states.includes("due");
    attempts.push({
      loan,
      account,
      from,
      amountMinor,
      shortMinor: dueMinor - amountMinor,
      isDueDate,
    });
    await pace();
  }

  const made = attempts.filter(({ amountMinor }) => amountMinor > 0n);
  const references = new Map<Attempt, string | undefined>();
  if (landsOn === day) {
    const payingOff = made.filter(({ loan, amountMinor }) => loan.balanceMinor + amountMinor > 0n);
    await bookAccrued(
      context,
      payingOff.map(({ loan }) => loan),
      day,
    );
    const posted = await postByBank(
      context,
      made.map((attempt) => ({ ...entryFor(attempt), date: day })),
    );
    for (const [index, attempt] of made.entries())
      references.set(attempt, posted[index]?.reference);
  } else
    for (const attempt of made)
      references.set(attempt, await postLate(context, attempt, day, landsOn));
  await followLoans(
    context,
    made.map(({ loan }) => loan.id),
  );
  await tellBorrowers(context, attempts, references);
}

/** It counts on the loan from its own day, so that nobody pays interest or a fee for the bank's delay. */
async function postLate(
  context: JobContext,
  attempt: Attempt,
  day: string,
  today: string,
): Promise<string | undefined> {
  const { loan, amountMinor } = attempt;
  const paid = withLine(loan, {
    kind: "transfer",
    date: today,
    valueDate: day,
    reversesId: null,
    amountMinor,
  });
  const { entries, interestFrom, changeMinor } = mendingOf(paid, [day, addDays(day, -1)], []);
  const isCharge = (entry: Entry): boolean =>
    customerLines(entry).every((line) => line.amountMinor < 0n);
  // Payments by hand may have left less owing than that would give back. It then counts from today.
  if (loan.balanceMinor + amountMinor + changeMinor > 0n) {
    if (loan.balanceMinor + amountMinor > 0n) await bookAccrued(context, [loan], today);
    return (await postByBank(context, [entryFor(attempt)]))[0]?.reference;
  }
  await restartInterest(context, loan, interestFrom);
  const charges = entries.filter(isCharge);
  const refunds = entries.filter((entry) => !isCharge(entry));
  const posted = await postByBank(context, [...charges, entryFor(attempt, day), ...refunds]);
  return posted[charges.length]?.reference;
}

function entryFor(attempt: Attempt, valueDate?: string): Entry {
  const { loan, from, amountMinor } = attempt;
  return {
    kind: "transfer",
    lines: [
      {
        book: "customer",
        accountId: from.id,
        amountMinor: -amountMinor,
        description: describeCollection(attempt),
      },
      {
        book: "customer",
        accountId: loan.id,
        valueDate,
        amountMinor,
        description: `Collected from the account ending ${endingOf(from.number)}`,
      },
    ],
  };
}

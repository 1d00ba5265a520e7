import { asWrittenBy } from "~/access/model/bank";
import type { JobContext } from "~/access/model/context";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { aboutAccount } from "~/accounts/mail-holder.server";
import { canLandOn, passageFinder } from "~/accounts/money/by-bank.server";
import { accountsHere, type ReadyAccount } from "~/accounts/money/ready-account.server";
import { bookAccrued, bookInterestDue } from "~/interest/book-interest.server";
import { type LoanBasis, loansOf } from "~/interest/interest-basis.server";
import { loanStanding } from "~/interest/loans/loan-standing";
import { availableOn } from "~/ledger/available";
import type { Entry } from "~/ledger/entry";
import { postByBank } from "~/ledger/post.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { formatMinor, least } from "~/values/money";
import { pace } from "~/values/pace.server";
import { moneyLeft } from "~emails/money-left";
import { letterOf } from "../loans.server";

interface Named {
  id: string;
  collectFrom: string;
}

interface Attempt {
  loan: LoanBasis;
  account: ReadyAccount;
  from: ReadyAccount;
  amountMinor: bigint;
  shortMinor: bigint;
  isDueDate: boolean;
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
  await collect(context, named.filter(isOnTime), accounts, day, true);

  const overtaken = named.filter((one) => !isOnTime(one));
  if (overtaken.length === 0) return;
  const today = businessDate(bank, now);
  await bookInterestDue(context, idsOf(overtaken), today);
  await collect(context, overtaken, await accountsOf(context, overtaken), today, false);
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
  isOnTime: boolean,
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
    const { dueMinor, states } = loanStanding(loan, day);
    const before = taken.get(from.id) ?? 0n;
    const spareMinor = mayPass(from, account) ? availableOn(from, day) - before : 0n;
    const amountMinor = least(dueMinor, spareMinor > 0n ? spareMinor : 0n);
    taken.set(from.id, before + amountMinor);
    const isDueDate = states.includes("due");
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
  const payingOff = made.filter(({ loan, amountMinor }) => loan.balanceMinor + amountMinor > 0n);
  await bookAccrued(
    context,
    payingOff.map(({ loan }) => loan),
    day,
  );
  const posted = await postByBank(
    context,
    made.map((attempt) => ({ ...entryFor(attempt), date: isOnTime ? day : undefined })),
  );
  await followLoans(
    context,
    made.map(({ loan }) => loan.id),
  );
  await tellBorrowers(
    context,
    attempts,
    new Map(made.map((one, index) => [one, posted[index]?.reference])),
  );
}

const describeCollection = ({ account }: Attempt): string =>
  `Instalment of the loan ending ${endingOf(account.number)}`;

function entryFor(attempt: Attempt): Entry {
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
        amountMinor,
        description: `Collected from the account ending ${endingOf(from.number)}`,
      },
    ],
  };
}

/** A shortfall is told on its due date, and not on each day after. */
function tellBorrowers(
  context: JobContext,
  attempts: Attempt[],
  references: Map<Attempt, string | undefined>,
): Promise<void> {
  const { bank, site } = context;
  const shown = (minor: bigint): string => formatMinor(minor, asWrittenBy(bank));
  const mails = attempts.flatMap((attempt) => {
    const { account, from, amountMinor, shortMinor, isDueDate } = attempt;
    const [recipient, reference] = [from.holderEmail, references.get(attempt)];
    if (!recipient) return [];
    const left = reference && {
      amount: shown(amountMinor),
      description: describeCollection(attempt),
      reference,
    };
    const letters = left ? [moneyLeft({ ...aboutAccount(bank, site, from), ...left })] : [];
    if (isDueDate && shortMinor > 0n)
      letters.push(
        letterOf(aboutAccount(bank, site, account), {
          subject: "Your instalment could not be collected in full",
          what: `${shown(shortMinor)} could not be taken from your account ending in ${endingOf(from.number)}. It is tried again each day until it is paid.`,
        }),
      );
    return letters.map((letter) => ({ recipient, letter }));
  });
  return queueMails(context, mails);
}

import { asWrittenBy } from "~/access/model/bank";
import type { JobContext } from "~/access/model/context";
import { aboutAccount } from "~/accounts/mail-holder.server";
import type { ReadyAccount } from "~/accounts/money/ready-account.server";
import type { LoanBasis } from "~/interest/interest-basis.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { endingOf } from "~/values/account-number-format";
import { formatMinor } from "~/values/money";
import type { Letter } from "~emails/letter";
import { moneyLeft } from "~emails/money-left";
import { letterOf } from "../loans.server";

export interface Attempt {
  loan: LoanBasis;
  account: ReadyAccount;
  from: ReadyAccount;
  amountMinor: bigint;
  shortMinor: bigint;
  isDueDate: boolean;
}

export const describeCollection = ({ account }: Attempt): string =>
  `Instalment of the loan ending ${endingOf(account.number)}`;

const to = ({ holderEmails }: ReadyAccount, letter: Letter) =>
  holderEmails.map((recipient) => ({ recipient, letter }));

/** A shortfall is told on its due date, and not on each day after. */
export function tellBorrowers(
  context: JobContext,
  attempts: Attempt[],
  references: Map<Attempt, string | undefined>,
): Promise<void> {
  const { bank, site } = context;
  const shown = (minor: bigint): string => formatMinor(minor, asWrittenBy(bank));
  const mails = attempts.flatMap((attempt) => {
    const { account, from, amountMinor, shortMinor, isDueDate } = attempt;
    const reference = references.get(attempt);
    const left = reference && {
      amount: shown(amountMinor),
      description: describeCollection(attempt),
      reference,
    };
    const letters = left ? to(from, moneyLeft({ ...aboutAccount(bank, site, from), ...left })) : [];
    if (isDueDate && shortMinor > 0n)
      letters.push(
        ...to(
          account,
          letterOf(aboutAccount(bank, site, account), {
            subject: "Your instalment could not be collected in full",
            what: `${shown(shortMinor)} could not be taken from your account ending in ${endingOf(from.number)}. It is tried again each day until it is paid.`,
          }),
        ),
      );
    return letters;
  });
  return queueMails(context, mails);
}

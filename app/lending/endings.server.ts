import type { JobContext } from "~/access/model/context";
import { endLoans } from "~/accounts/loans/follow-loans.server";
import { setStatusByBank } from "~/accounts/status/set-status-by-bank.server";
import { loansOf } from "~/interest/interest-basis.server";
import { loanStanding } from "~/interest/loans/loan-standing";
import { letterOf } from "./loans.server";

export async function lapseOffers(context: JobContext, ids: string[]): Promise<void> {
  await setStatusByBank(context, ids, {
    ...{ from: "pending-approval", to: "closed", reason: "The offer lapsed." },
    letter: (about) =>
      letterOf(about, {
        subject: "Your loan offer has lapsed",
        what: `The offer on your account ending in ${about.ending} was not taken up in time. You owe nothing on it, and can apply again.`,
      }),
  });
  await endLoans(context, ids);
}

/** An empty balance is not enough: interest may have accrued since the last due date. */
export async function closePaidLoans(
  context: JobContext,
  candidates: string[],
  day: string,
): Promise<void> {
  const loans = await loansOf(context.db, candidates);
  const ids = loans
    .filter((loan) => loanStanding(loan, day).payoffMinor === 0n)
    .map(({ id }) => id);
  if (ids.length === 0) return;
  await setStatusByBank(context, ids, {
    ...{ from: "active", to: "closed", reason: "The loan has been repaid." },
    letter: (about) =>
      letterOf(about, {
        subject: "Your loan has been repaid",
        what: `Nothing more is owed on your loan ending in ${about.ending}, and it has been closed.`,
      }),
  });
  await endLoans(context, ids);
}

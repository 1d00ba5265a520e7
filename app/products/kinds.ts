import { PERIODS } from "~/interest/loans/due-dates";
import type { AccountKind, Frequency } from "~db/vocabulary";

export const KIND_LABELS: Record<AccountKind, string> = { investment: "Savings", loan: "Loan" };
export const USUAL_LOAN_MONTHS = 12;

interface Term {
  termMonths: number | null;
  frequency: Frequency;
  instalments: number | null;
}

/** A loan type's own number, or else as many as fill its term. */
export function usualInstalments({ termMonths, frequency, instalments }: Term): number {
  const filling = ((termMonths ?? USUAL_LOAN_MONTHS) * PERIODS[frequency].aYear) / 12;
  return instalments ?? Math.min(480, Math.max(1, Math.round(filling)));
}

const counted = (count: number, what: string): string =>
  `${count} ${what}${count === 1 ? "" : "s"}`;

export function describeKind(type: Term & { isShares?: boolean; kind: AccountKind }): string {
  const { kind, termMonths, isShares, frequency } = type;
  if (kind === "loan")
    return `Loan, ${counted(usualInstalments(type), frequency === "monthly" ? "month" : `${frequency} instalment`)}`;
  if (!termMonths) return isShares ? "Member shares" : "Savings";
  return `Fixed deposit, ${counted(termMonths, "month")}`;
}

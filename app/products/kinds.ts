import type { AccountKind } from "~db/vocabulary";

export const KIND_LABELS: Record<AccountKind, string> = { investment: "Savings", loan: "Loan" };

export function describeKind({
  kind,
  termMonths,
  isShares,
}: {
  isShares?: boolean;
  kind: AccountKind;
  termMonths: number | null;
}): string {
  if (!termMonths) return isShares ? "Member shares" : "Savings";
  return `${kind === "loan" ? "Loan" : "Fixed deposit"}, ${termMonths} month${termMonths === 1 ? "" : "s"}`;
}

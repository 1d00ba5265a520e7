import type { AccountKind } from "~db/vocabulary";

export const KIND_LABELS: Record<AccountKind, string> = { investment: "Investment", loan: "Loan" };

export function describeKind({
  kind,
  termMonths,
}: {
  kind: AccountKind;
  termMonths: number | null;
}): string {
  if (!termMonths) return "Savings";
  return `${kind === "loan" ? "Loan" : "Fixed deposit"}, ${termMonths} month${termMonths === 1 ? "" : "s"}`;
}

import type { AccountKind } from "~db/vocabulary";

export const KIND_LABELS: Record<AccountKind, string> = { investment: "Investment", loan: "Loan" };

import { fillServedBank } from "../support/fill";
import { compareSizes } from "./two-sizes";

const BRANCHES = 20;

/** Every branch does business on every day. */
async function reportsOf(served, days) {
  await fillServedBank(served, { accounts: 4000, entries: days * BRANCHES, days });
  const { id } = await served.db
    .selectFrom("chartAccounts")
    .select("id")
    .where("code", "=", "1000")
    .executeTakeFirst();
  const today = new Date().toISOString().slice(0, 10);
  return {
    dashboard: () => "/dashboard",
    "trial balance": () => "/reports/trial-balance",
    "balance sheet": () => "/reports/balance-sheet",
    "income, of all time": () => "/reports/income?from=2000-01-15",
    "cash book": () => "/reports/cash-book",
    "the chart": () => "/books",
    "an account of the chart": () => `/books/accounts/${id}?from=${today}`,
  };
}

export const benchYears = () => compareSizes([365, 3650], "days", reportsOf);

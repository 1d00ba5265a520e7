import type { Operation } from "~/access/model/operation";
import type { FileWriter } from "~/files/download";
import { type SheetColumn, sheetFiles } from "~/files/sheet.server";
import type { Money } from "~/values/money";
import { viewArrears, viewLoanLosses } from "./view-arrears.server";
import { viewCashBook } from "./view-cash-book.server";
import { type Section, viewBalanceSheet, viewIncome } from "./view-financial-statements.server";
import { viewLedger } from "./view-ledger.server";
import { viewTaxWithheld, viewTillDifferences } from "./view-tax-and-tills.server";
import { viewTrialBalance } from "./view-trial-balance.server";

/** For each format, what a route hands to `download`. */
function filesOf<Result, Row>(
  operation: Operation<Result>,
  ...sheet: Parameters<typeof sheetFiles<Result, Row>>
): Record<"csv" | "xlsx", [Operation<Result>, FileWriter<Result>]> {
  const { csv, xlsx } = sheetFiles(...sheet);
  return { csv: [operation, csv], xlsx: [operation, xlsx] };
}

export const trialBalanceFiles = filesOf(
  viewTrialBalance,
  "trial-balance",
  ({ rows }) => rows,
  ({ compareWith }) => [
    ["Code", (row) => row.code],
    ["Account", (row) => row.label],
    ["Debit", (row) => row.debit],
    ["Credit", (row) => row.credit],
    ...(compareWith ? (["debit", "credit"] as const) : []).map(
      (side): SheetColumn<{ earlier: Record<typeof side, Money | null> }> => [
        `${side === "debit" ? "Debit" : "Credit"} at ${compareWith}`,
        (row) => row.earlier[side],
      ],
    ),
  ],
);

type StatementRow = Section["rows"][number] & { section: string };

const statementRows = ({ sections }: { sections: Section[] }): StatementRow[] =>
  sections.flatMap(({ title, rows }) => rows.map((row) => ({ ...row, section: title })));

function statementColumns(earlier: string | null): SheetColumn<StatementRow>[] {
  const columns: SheetColumn<StatementRow>[] = [
    ["Section", (row) => row.section],
    ["Code", (row) => row.code],
    ["Account", (row) => row.label],
    ["Amount", (row) => row.amount],
  ];
  return earlier ? [...columns, [earlier, (row) => row.earlier]] : columns;
}

export const balanceSheetFiles = filesOf(
  viewBalanceSheet,
  "balance-sheet",
  statementRows,
  ({ compareWith }) => statementColumns(compareWith && `At ${compareWith}`),
);

export const incomeFiles = filesOf(viewIncome, "income", statementRows, ({ earlier }) =>
  statementColumns(earlier && `${earlier.from} to ${earlier.to}`),
);

export const cashBookFiles = filesOf(
  viewCashBook,
  "cash-book",
  ({ date, movements }) => movements.rows.map((row) => ({ ...row, date })),
  [
    ["Date", ({ date }) => ({ date })],
    ["Reference", (row) => row.reference],
    ["Description", (row) => row.description],
    ["Holder", (row) => row.holderName],
    ["Served by", (row) => row.teller],
    ["Cash", (row) => row.amount],
  ],
);

export const arrearsFiles = filesOf(viewArrears, "arrears", ({ overdue }) => overdue.rows, [
  ["Number", (row) => row.number],
  ["Holder", (row) => row.holderName],
  ["Days past due", (row) => row.days],
  ["Owed", (row) => row.owed],
  ["Overdue", (row) => row.overdue],
  ["Rescheduled", (row) => (row.rescheduled ? "Yes" : "No")],
  ["Phone", (row) => row.phone],
  ["Last contact", ({ contact }) => contact && { date: contact.on }],
  ["Promised", ({ promise }) => promise?.amount ?? null],
  ["Promised by", ({ promise }) => promise && { date: promise.by }],
]);

export const loanLossFiles = filesOf(viewLoanLosses, "loan-losses", ({ loans }) => loans.rows, [
  ["Number", (row) => row.number],
  ["Holder", (row) => row.holderName],
  ["Date", ({ date }) => ({ date })],
  ["Written off", (row) => row.writtenOff],
  ["Recovered", (row) => row.recovered],
  ["Not recovered", (row) => row.left],
  ["Rescheduled", (row) => (row.rescheduled ? "Yes" : "No")],
]);

export const taxFiles = filesOf(
  viewTaxWithheld,
  "tax-withheld",
  ({ customers }) => customers.rows,
  [
    ["Customer", (row) => row.name],
    ["Identity number", (row) => row.identityNumber],
    ["Interest and dividends", (row) => row.paid],
    ["Tax withheld", (row) => row.tax],
  ],
);

export const tillDifferenceFiles = filesOf(
  viewTillDifferences,
  "till-differences",
  ({ tills }) => tills.rows,
  [
    ["Date", ({ date }) => ({ date })],
    ["Branch", (row) => row.branchName],
    ["Teller", (row) => row.teller],
    ["Difference", (row) => row.difference],
    ["Signed by", (row) => row.signer],
    ["Note", (row) => row.signedNote],
  ],
);

export const ledgerFiles = filesOf(viewLedger, "ledger", ({ rows }) => rows, [
  ["Date", ({ date }) => ({ date })],
  ["Reference", (row) => row.reference],
  ["Description", (row) => row.description],
  ["Holder", (row) => row.holderName],
  ["Debit", (row) => row.debit],
  ["Credit", (row) => row.credit],
  ["Balance", (row) => row.balance],
]);

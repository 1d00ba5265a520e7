import { TooLarge } from "~/access/model/problems";
import type { Layout } from "./layout";

export const IMPORT_BYTES = 50 * 1024 * 1024;
export const IMPORT_ROWS = 200_000;

export function importTooLarge(): TooLarge {
  return new TooLarge("A file", "50 MiB", "file");
}

export const COLUMNS = {
  name: [
    "Name",
    "Full name",
    "Customer name",
    "Customer",
    "Holder",
    "Holder name",
    "Account holder",
    "Member name",
    "Client name",
  ],
  email: ["Email", "Email address", "Mail", "Customer email", "Holder email"],
  identityNumber: [
    "Identity number",
    "ID number",
    "National ID",
    "National ID number",
    "Identification number",
    "Identity",
  ],
  branchCode: ["Branch code", "Branch", "Branch ID", "Branch name"],
  accountType: ["Account type", "Type", "Product", "Product name", "Type of account"],
  balance: ["Balance", "Opening balance", "Current balance", "Account balance", "Amount"],
  openedOn: ["Opened on", "Opened", "Date opened", "Opening date", "Open date", "Opened date"],
  oldNumber: [
    "Old number",
    "Old account number",
    "Account number",
    "Previous number",
    "Previous account number",
    "Legacy number",
    "Legacy account number",
  ],
  nomineeEmail: ["Nominee email", "Nominee", "Nominee email address"],
  monthsLeft: [
    "Months left",
    "Remaining months",
    "Months remaining",
    "Remaining term",
    "Instalments left",
    "Installments left",
  ],
  nextDueOn: ["Next due date", "Next due", "Due date", "Next payment date"],
  rate: ["Rate", "Interest rate", "Yearly rate"],
  phone: ["Phone", "Phone number", "Telephone", "Mobile"],
  address: ["Address", "Postal address"],
} as const;

export type ColumnName = keyof typeof COLUMNS;

export const IMPORT_LAYOUT: Layout<ColumnName> = {
  columns: COLUMNS,
  required: ["name", "identityNumber", "branchCode", "accountType", "balance"],
  dates: ["openedOn", "nextDueOn"],
  amounts: ["balance"],
  mostRows: IMPORT_ROWS,
};

export const headingFor = (column: ColumnName): string => COLUMNS[column][0];

import type { z } from "zod";
import type { Bank } from "~/access/model/bank";
import { parseFields } from "~/access/references/input";
import type { CustomerFields } from "~/customers/customers.server";
import { customerFields } from "~/customers/customers.server";
import type { Cell } from "~/files/table-file";
import { termMonths } from "~/interest/loans/loan-fields";
import type { LoanTerms } from "~/interest/loans/schedule";
import { MONTHLY_ANNUITY, scheduleFor } from "~/interest/loans/schedule";
import type { AccountType } from "~/products/account-types.server";
import { addMonths } from "~/values/calendar";
import { email } from "~/values/email";
import { magnitude } from "~/values/money";
import { rate } from "~/values/rate";
import { caseless, text } from "~/values/text";
import type { ColumnName } from "./columns";
import type { Answers, RowProblem } from "./findings";
import { cellReader, faultOfShape, intact, raise, readAmount } from "./read-cell.server";
import { orderShownBy, readDate } from "./read-date";
import type { Sheet, SheetRow } from "./sheet.server";
import { textOf } from "./sheet.server";

/** One row, understood. */
export interface ImportRow {
  row: number;
  customer: CustomerFields;
  branchId: string;
  type: AccountType;
  /** Never negative: what the customer has, or for a loan what they owe. */
  amountMinor: bigint;
  openedOn: string;
  oldNumber: string | undefined;
  nomineeEmail: string | undefined;
  rate: string;
  loan: LoanTerms | undefined;
}

/** The cells that are checked against other rows. Those that could not be read are missing. */
export interface RowKeys {
  row: number;
  name?: string | undefined;
  identityNumber?: string | undefined;
  email?: string | undefined;
  oldNumber?: string | undefined;
  nomineeEmail?: string | undefined;
}

export interface Reading {
  keys: RowKeys;
  /** Null if the row has a problem. */
  understood: ImportRow | null;
}

/** What a row is read against. */
export interface Setting {
  bank: Bank;
  today: string;
  sheet: Sheet;
  conventions: Answers;
  branches: Map<string, { id: string; suspended: boolean }>;
  types: Map<string, AccountType>;
}

const optionalEmail = email.optional();
const oldNumber = text(40).optional();

/** Reads every cell, so that all of a row's problems are reported at once. */
export function readRow(
  { number: row, cells }: SheetRow,
  setting: Setting,
  report: (problem: RowProblem) => void,
): Reading {
  const { bank, today, sheet, conventions } = setting;
  let sound = true;
  const read = cellReader(sheet, { number: row, cells }, (problem) => {
    sound = false;
    report(problem);
  });
  const parsed = <Schema extends z.ZodType>(
    column: ColumnName,
    schema: Schema,
  ): z.output<Schema> | undefined => read(column, (written) => parseFields(schema, written));
  const identifier = <Schema extends z.ZodType>(
    column: ColumnName,
    schema: Schema,
  ): z.output<Schema> | undefined =>
    read(column, (written, cell) => parseFields(schema, intact(written, cell)));
  const dateIn = (written: string): string => {
    const shown = orderShownBy(written);
    return (
      readDate(written, conventions.dateOrder ?? (shown === "either" ? undefined : shown), today) ??
      raise("This is no date. Write it as 2026-01-31.")
    );
  };

  const misshapen = faultOfShape(cells, sheet) ?? faultOfTotal(cells, sheet);
  if (misshapen) {
    report({ row, column: null, message: misshapen });
    return { keys: { row }, understood: null };
  }

  const { shape } = customerFields;
  const [name, identityNumber] = [
    parsed("name", shape.name),
    identifier("identityNumber", shape.identityNumber),
  ];
  const contact = {
    email: parsed("email", optionalEmail),
    phone: identifier("phone", shape.phone),
    address: parsed("address", shape.address),
  };
  const branch = read("branchCode", (code) => {
    const found =
      setting.branches.get(caseless(code ?? "")) ??
      raise(code ? "This bank has no such branch." : "Enter a branch code.");
    return found.suspended ? raise("This branch is suspended.") : found;
  });
  const type = read(
    "accountType",
    (typeName) =>
      setting.types.get(caseless(typeName ?? "")) ??
      raise(typeName ? "This bank has no such account type." : "Enter an account type."),
  );
  const amountMinor = read("balance", (_, cell) => {
    const minor = readAmount(cell, conventions.decimalMark, bank);
    return minor < 0n && type?.kind === "investment"
      ? raise("Savings cannot be overdrawn.")
      : magnitude(minor);
  });
  const openedOn = read("openedOn", (written) =>
    written ? (dateIn(written) > today ? raise("This is in the future.") : dateIn(written)) : today,
  );
  const nomineeEmail = read("nomineeEmail", (written) => {
    const address = parseFields(optionalEmail, written);
    return address && address === contact.email
      ? raise("The holder cannot be their own nominee.")
      : address;
  });
  const ownRate = read("rate", (written, cell) =>
    written && type?.termMonths ? rateIn(written, cell) : undefined,
  );
  const old = identifier("oldNumber", oldNumber);

  const owes = type?.kind === "loan" && amountMinor !== undefined && amountMinor > 0n;
  const months = owes ? parsed("monthsLeft", termMonths) : undefined;
  const nextDueOn = owes
    ? read("nextDueOn", (written) =>
        comingDate(written ? dateIn(written) : raise("A loan needs its next due date."), today),
      )
    : undefined;
  const keys = { row, name, identityNumber, email: contact.email, oldNumber: old, nomineeEmail };
  const faulty = { keys, understood: null };
  if (
    !sound ||
    !name ||
    !identityNumber ||
    !branch ||
    !type ||
    amountMinor === undefined ||
    !openedOn
  )
    return faulty;

  const terms = { amountMinor, rate: ownRate ?? type.interestRate, dayCount: type.dayCount };
  const loan =
    months && nextDueOn
      ? { ...terms, ...MONTHLY_ANNUITY, instalments: months, ...countedBackFrom(nextDueOn) }
      : undefined;
  if (loan && !read("monthsLeft", () => scheduleFor(loan))) return faulty;
  const understood = {
    row,
    customer: { name, identityNumber, ...contact },
    branchId: branch.id,
    type,
    amountMinor,
    openedOn,
    oldNumber: old,
    nomineeEmail,
    rate: terms.rate,
    loan,
  };
  return { keys, understood };
}

/** A cell's format is not read, and one that shows 4.5% holds 0.045. */
function rateIn(written: string, cell: Cell): string {
  const number = typeof cell === "object" ? Number(cell.number) : 0;
  if (number > 0 && number < 1)
    raise(
      "This could be a percentage or a fraction, since a spreadsheet keeps 4.5% as 0.045. Format the column as text, and enter it again.",
    );
  return parseFields(rate, written);
}

function comingDate(date: string, today: string): string {
  if (date <= today)
    raise("The next due date must be after today. Add what is overdue to the balance.");
  return date > addMonths(today, 12) ? raise("The next due date must be within a year.") : date;
}

/** Due dates are counted from a start, which for the 31st must itself be a month that has one. */
function countedBackFrom(nextDueOn: string): { start: string; firstPeriod: number } {
  const firstPeriod = addMonths(addMonths(nextDueOn, -1), 1) === nextDueOn ? 1 : 2;
  return { start: addMonths(nextDueOn, -firstPeriod), firstPeriod };
}

function faultOfTotal(cells: Cell[], { positions }: Sheet): string | null {
  const isEmpty = (column: ColumnName): boolean => !textOf(cells[positions.get(column) ?? -1]);
  return isEmpty("identityNumber") && isEmpty("branchCode") && isEmpty("accountType")
    ? "This row has no identity number, branch or account type. If it is a total or a note, remove it."
    : null;
}

import { type Cell, unreadable } from "~/files/table-file";
import type { Answers, RowProblem } from "~/imports/findings";
import { cellReader, faultOfShape, intact, raise, readAmount } from "~/imports/read-cell.server";
import { orderShownBy, readDate } from "~/imports/read-date";
import type { Sheet } from "~/imports/sheet.server";
import { type Denomination, magnitude } from "~/values/money";
import { pacedMap } from "~/values/pace.server";
import { fold } from "~/values/search";
import type { CsvColumn } from "./csv-questions";
import { lineOf } from "./csv-table.server";
import type { ReadEntry } from "./statement";

const OUT = /^(-|d|dr|db|dbit|debit|debet|debito|s|soll|debe|cargo|af)$/;
const IN = /^(\+|c|cr|crdt|credit|credito|h|haben|haber|abono|bij)$/;
const OF_A_BALANCE = /balance|forward|saldo|solde|kontostand|vortrag/i;
const PLACEHOLDER = /^(not ?provided|nonref|n\/a|-*)$/i;

/** One that only states a balance has no amount, and perhaps no date. */
export interface CsvRow {
  number: number;
  date: string | undefined;
  amountMinor: bigint;
  balanceMinor: bigint | undefined;
  words: Omit<ReadEntry, "bookedOn" | "amount">;
}

export function refuseRow({ row, column, message }: RowProblem): never {
  throw unreadable(`Row ${row}${column ? `, ${column}` : ""}: ${message}`);
}

function marked(minor: bigint, written = ""): bigint {
  if (OUT.test(fold(written))) return -magnitude(minor);
  if (!IN.test(fold(written))) raise("This marks neither a debit nor a credit. Write D or C.");
  return minor < 0n ? raise("This marks a credit, but the amount is below zero.") : minor;
}

export async function readRows(
  sheet: Sheet<CsvColumn>,
  { dateOrder, decimalMark }: Answers,
  bank: Denomination,
  today: string,
): Promise<CsvRow[]> {
  const figure = (written: string | undefined, cell: Cell): bigint | undefined =>
    written ? readAmount(cell, decimalMark, bank) : undefined;
  const dateIn = (written: string): string => {
    const shown = orderShownBy(written);
    return (
      readDate(written, dateOrder ?? (shown === "either" ? undefined : shown), today) ??
      raise("This is no date. If the row is a total or a note, remove it.")
    );
  };

  const rows = await pacedMap(sheet.rows, (given) => {
    const refuse = (message: string): never =>
      refuseRow({ row: given.number, column: null, message });
    const misshapen = faultOfShape(given.cells, sheet);
    if (misshapen) refuse(misshapen);
    const read = cellReader(sheet, given, refuseRow);
    const line = (column: CsvColumn): string => read(column, (_, cell) => lineOf(cell)) ?? "";

    read("currencyColumn", (written) => {
      if (written && written.toUpperCase() !== bank.currency)
        raise(`This bank works in ${bank.currency}.`);
    });
    const date = read("dateColumn", (written) => written && dateIn(written));
    const amount = read("amountColumn", figure);
    const debit = read("debitColumn", figure);
    const credit = read("creditColumn", figure);
    const balanceMinor = read("balanceColumn", figure);
    if ((amount ?? debit ?? credit ?? balanceMinor) === undefined)
      refuse("This row has no amount. If it is a note, remove it.");
    if (!date && (amount || debit || credit))
      refuse("This row has no date. If it is a total, remove it.");
    if (debit && credit) refuse("This row has both money out and money in.");

    const signed =
      amount && sheet.positions.has("directionColumn")
        ? read("directionColumn", (written) => marked(amount, written))
        : amount;
    const endToEndId = line("endToEndColumn");
    read("accountColumn", intact);
    const words = {
      reference: line("referenceColumn"),
      note: line("noteColumn"),
      name: line("nameColumn") || null,
      account: line("accountColumn") || null,
      bic: null,
      endToEndIds: PLACEHOLDER.test(endToEndId) ? [] : [endToEndId],
      batchIds: [],
    };
    // Between two others, the balances show that a row has lost its amount. At either end, nothing would.
    const said = `${words.reference}${words.note}${words.name ?? ""}`;
    const isAtAnEnd = given === sheet.rows[0] || given === sheet.rows.at(-1);
    if (isAtAnEnd && (amount ?? debit ?? credit) === undefined && said && !OF_A_BALANCE.test(said))
      refuse("This row has no amount. If it only states a balance, write 0.");
    const amountMinor = signed ?? credit ?? 0n;
    return { number: given.number, date, amountMinor, debit: debit ?? 0n, balanceMinor, words };
  });

  // Some banks write every debit with a minus. Among debits without one, it marks a reversal.
  const sign = rows.some(({ debit }) => debit > 0n) ? -1n : 1n;
  return pacedMap(rows, ({ debit, ...row }) => ({
    ...row,
    amountMinor: row.amountMinor + sign * debit,
  }));
}

import { createHash } from "node:crypto";
import { z } from "zod";
import { Problem, TooLarge } from "~/access/model/problems";
import { unreadable } from "~/files/table-file";
import { conventionsOf } from "~/imports/conventions.server";
import type { Answers, Question } from "~/imports/findings";
import type { Layout } from "~/imports/layout";
import { readBalance } from "~/imports/read-balance";
import { quoted, type Sheet } from "~/imports/sheet.server";
import { type Denomination, forEditing, toDecimal } from "~/values/money";
import { pacedMap } from "~/values/pace.server";
import { caseless } from "~/values/text";
import { type Balanced, balanced, type Typed } from "./csv-balances.server";
import { suggestedBy } from "./csv-headings";
import {
  CSV_COLUMN_NAMES,
  type CsvAnswers,
  type CsvColumn,
  type CsvQuestions,
} from "./csv-questions";
import { readRows } from "./csv-rows.server";
import { HEADING_LENGTH, lineOf, readTable, type Table } from "./csv-table.server";
import { MOST_ENTRIES, type ReadStatement, STATEMENT_BYTES } from "./statement";

export type { CsvAnswers, CsvQuestions };

const SAMPLES = 3;
const SAMPLE_LENGTH = 40;
const SAMPLED_ROWS = 200;

const CHOOSE = "Choose one.";
const A_BALANCE = "Enter the balance in digits, such as 1250.";
const heading = z
  .string({ error: CHOOSE })
  .max(3 * HEADING_LENGTH, CHOOSE)
  .optional();
const balance = z.string({ error: A_BALANCE }).max(64, A_BALANCE).optional();

export const csvAnswers = z.object({
  dateColumn: heading,
  amountColumn: heading,
  directionColumn: heading,
  debitColumn: heading,
  creditColumn: heading,
  balanceColumn: heading,
  currencyColumn: heading,
  referenceColumn: heading,
  noteColumn: heading,
  nameColumn: heading,
  accountColumn: heading,
  endToEndColumn: heading,
  dateOrder: z.enum(["day-first", "month-first"], { error: CHOOSE }).optional(),
  decimalMark: z.enum([".", ","], { error: CHOOSE }).optional(),
  opening: balance,
  closing: balance,
});

type CsvStatement = Omit<ReadStatement, "account">;

/** Reads CSV or XLSX, or asks what the answers leave open. `today` gives a two-digit year its century. */
export async function readCsvStatement(
  content: Buffer,
  answers: CsvAnswers,
  bank: Denomination,
  today = new Date().toISOString().slice(0, 10),
): Promise<{ statement: CsvStatement } | { asking: CsvQuestions }> {
  if (content.length > STATEMENT_BYTES)
    throw new TooLarge("A statement", `${STATEMENT_BYTES / 2 ** 20} MiB`, "file");
  const table = await readTable(content);

  const { filled, open } = matchColumns(table.headings, answers);
  const sheet = sheetOf(table, filled);
  const { conventions, questions, doubt } = await settleConventions(sheet, answers);
  const ask = (because: string): { asking: CsvQuestions } => ({
    asking: {
      because,
      columns: samplesOf(table),
      filled: { ...filled, ...conventions },
      conventions: questions,
    },
  });
  const unsettled = open ?? doubt;
  if (unsettled) return ask(unsettled);

  const rows = await readRows(sheet, conventions, bank, today);
  const typed = typedBalances(answers, bank);
  if (typeof typed === "string") return ask(typed);
  const found = balanced(rows, typed, bank);
  if (!found) return ask("The rows do not settle the opening and closing balances. Type them.");
  return { statement: await statementOf(found, bank) };
}

/** The answers in this file's own spelling. If they were not made for it, its headings fill the gaps. */
function matchColumns(
  headings: string[],
  answers: CsvAnswers,
): { filled: CsvAnswers; open: string | undefined } {
  const filled: CsvAnswers = { opening: answers.opening, closing: answers.closing };
  const named = CSV_COLUMN_NAMES.filter((column) => answers[column]);
  for (const column of named) {
    const match = headings.find((one) => caseless(one) === caseless(answers[column] ?? ""));
    if (match) filled[column] = match;
  }
  const lost = named.find((column) => !filled[column]);
  if (named.length > 0 && !lost) return { filled, open: faultOfChoice(filled) };

  const taken = named.map((column) => filled[column]);
  return {
    filled: { ...suggestedBy(headings.filter((one) => !taken.includes(one))), ...filled },
    open: lost
      ? `This file has no column ${quoted(answers[lost] ?? "")}. Say which column is which.`
      : "Say which column is which.",
  };
}

function faultOfChoice(chosen: CsvAnswers): string | undefined {
  const { dateColumn, amountColumn, directionColumn, debitColumn, creditColumn } = chosen;
  if (!dateColumn) return "Choose the column of the booking date.";
  if (amountColumn ? debitColumn || creditColumn : !debitColumn || !creditColumn)
    return "Choose either the amount, or both money out and money in.";
  if (directionColumn && !amountColumn)
    return "A debit or credit mark goes only with one column of amounts.";
  const figures = [dateColumn, amountColumn, debitColumn, creditColumn, chosen.balanceColumn];
  const twice = figures.find((one, index) => one && figures.indexOf(one) < index);
  return twice && `The column ${quoted(twice)} is chosen twice.`;
}

function sheetOf({ headings, rows }: Table, chosen: CsvAnswers): Sheet<CsvColumn> {
  const columns = Object.fromEntries(
    CSV_COLUMN_NAMES.map((column): [CsvColumn, readonly [string]] => [
      column,
      [chosen[column] ?? ""],
    ]),
  ) as Record<CsvColumn, readonly [string]>;
  const layout: Layout<CsvColumn> = {
    columns,
    required: [],
    dates: ["dateColumn"],
    amounts: ["amountColumn", "debitColumn", "creditColumn", "balanceColumn"],
    mostRows: MOST_ENTRIES,
  };
  const positions = new Map(
    CSV_COLUMN_NAMES.filter((column) => chosen[column]).map((column) => [
      column,
      headings.indexOf(chosen[column] ?? ""),
    ]),
  );
  return { layout, positions, rows, width: headings.length, format: "", warnings: [] };
}

/** An answer may be an earlier file's, so one that this file's values contradict is not followed. */
async function settleConventions(
  sheet: Sheet<CsvColumn>,
  answers: Answers,
): Promise<{ conventions: Answers; questions: Question[]; doubt: string | undefined }> {
  const { conventions: shown, questions } = await conventionsOf(sheet, {});
  const conventions = {
    dateOrder: shown.dateOrder ?? answers.dateOrder,
    decimalMark: shown.decimalMark ?? answers.decimalMark,
  };
  const differs = (name: keyof Answers): boolean =>
    !!answers[name] && answers[name] !== conventions[name];
  const doubts = [
    differs("dateOrder") && "This file has its days and months in the other order than was said.",
    differs("decimalMark") && "This file has another decimal mark than was said.",
    questions.some(({ name }) => !answers[name]) && "The file can be read in two ways.",
  ];
  return { conventions, questions, doubt: doubts.filter(Boolean).join(" ") || undefined };
}

/** A person types them as the bank's locale has it, whatever the file does. A string says what is wrong. */
function typedBalances(answers: CsvAnswers, bank: Denomination): Typed | string {
  const mark = forEditing({ ...bank, amount: "." }) === "," ? "," : ".";
  const typed: Typed = { opening: undefined, closing: undefined };
  for (const end of ["opening", "closing"] as const) {
    const written = answers[end];
    try {
      if (written) typed[end] = readBalance(written, mark, bank);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return `The ${end} balance cannot be read. ${Object.values(error.fields)[0] ?? error.message}`;
    }
  }
  return typed;
}

function samplesOf({ headings, rows }: Table): CsvQuestions["columns"] {
  return headings.map((heading, index) => {
    const values = rows.slice(0, SAMPLED_ROWS).map(({ cells }) => lineOf(cells[index]));
    const samples = [...new Set(values.filter(Boolean))].slice(0, SAMPLES);
    return { heading, samples: samples.map((one) => [...one].slice(0, SAMPLE_LENGTH).join("")) };
  });
}

async function statementOf(
  found: Balanced,
  { currency, decimals }: Denomination,
): Promise<CsvStatement> {
  const dates = [...new Set(found.rows.flatMap(({ date }) => date ?? []))].sort();
  const closedOn = dates.at(-1);
  if (!closedOn) throw unreadable("No row of this file has a date.");
  const [opening, closing] = [
    toDecimal(found.opening, decimals),
    toDecimal(found.closing, decimals),
  ];
  const entries = await pacedMap(
    found.rows.filter(({ amountMinor }) => amountMinor !== 0n),
    ({ date = closedOn, amountMinor, words }) => ({
      bookedOn: date,
      amount: toDecimal(amountMinor, decimals),
      ...words,
    }),
  );

  // Without the words and the order, so that matching the columns anew does not make it another statement.
  const figures = entries.map(({ bookedOn, amount }) => `${bookedOn} ${amount}`).sort();
  const key = createHash("sha256")
    .update([dates[0], closedOn, opening, closing, figures].join())
    .digest("hex");
  const name = dates.length === 1 ? closedOn : `${dates[0]} to ${closedOn}`;
  return { key, name, currency, opening, closing, closedOn, entries };
}

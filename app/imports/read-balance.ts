import { z } from "zod";
import { parseFields } from "~/access/references/input";
import type { Cell } from "~/files/table-file";
import { Exact } from "~/interest/arithmetic";
import type { Denomination } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import type { Answers } from "./findings";
import { textOf } from "./sheet.server";

// A spreadsheet keeps 15 digits. Whatever follows them is the noise of binary fractions.
const SPREADSHEET_DIGITS = 15;

function unsigned(written: string): { negative: boolean; digits: string } {
  const digits = written
    .normalize("NFKC")
    .replace(/^\((.*)\)$/, "$1")
    .replace(/^(\D*)[-−–]|[-−–]$/, "$1");
  return { negative: digits !== written.normalize("NFKC"), digits: digits.replace(/^\+/, "") };
}

/** What an amount says about its file's decimal mark: which it is, that it could be either, or nothing. */
export function markShownBy(written: string): Answers["decimalMark"] | "either" {
  const { digits } = unsigned(written);
  const typed = typedAmount.safeParse(digits).data;
  if (typed?.doubtful) return "either";
  const last = /([.,])\d+\D*$/.exec(digits)?.[1];
  if (!typed || !last) return undefined;
  return (last === ".") === (typed.fraction !== "") ? "." : ",";
}

/** The signed amount in minor units. Throws a refusal that names the cause. */
export function readBalance(
  cell: Cell,
  mark: Answers["decimalMark"],
  denomination: Denomination,
): bigint {
  const isNumber = typeof cell === "object";
  const { negative, digits } = unsigned(
    isNumber
      ? new Exact(cell.number).toSignificantDigits(SPREADSHEET_DIGITS).toFixed()
      : textOf(cell),
  );
  const typed = parseFields(z.object({ amount: typedAmount }), { amount: digits }).amount;

  const grouped = !isNumber && typed.doubtful !== null && typed.doubtful !== mark;
  const [whole, fraction] = grouped
    ? [typed.whole + typed.fraction, ""]
    : [typed.whole, typed.fraction];
  // Other systems pad with zeros to more places than the currency has.
  const minor = toMinor(
    { ...typed, whole: whole || "0", fraction: fraction.replace(/0+$/, ""), doubtful: null },
    denomination,
    { allowZero: true },
  );
  return negative ? -minor : minor;
}

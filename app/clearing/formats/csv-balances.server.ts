import { unreadable } from "~/files/table-file";
import { type Denomination, formatMinor, magnitude } from "~/values/money";
import { type CsvRow, refuseRow } from "./csv-rows.server";

export interface Balanced {
  /** Oldest first. */
  rows: CsvRow[];
  opening: bigint;
  closing: bigint;
}

export interface Typed {
  opening: bigint | undefined;
  closing: bigint | undefined;
}

interface Run extends Balanced {
  faults: number;
  firstFault: { row: number; message: string } | undefined;
}

/** Follows the running balance down the rows. Some banks state it only once a day. */
function follow(rows: CsvRow[], bank: Denomination): Run {
  const run: Run = { rows, opening: 0n, closing: 0n, faults: 0, firstFault: undefined };
  let isAnchored = false;
  let unproven: number | undefined;
  for (const { number, amountMinor, balanceMinor } of rows) {
    run.closing += amountMinor;
    if (balanceMinor === undefined) {
      if (amountMinor !== 0n) unproven ??= number;
      continue;
    }
    if (!isAnchored) run.opening = balanceMinor - run.closing;
    else if (balanceMinor !== run.closing) {
      run.faults++;
      run.firstFault ??= {
        row: number,
        message: `The balance is ${formatMinor(balanceMinor, bank)}, but the entries up to it give ${formatMinor(run.closing, bank)}. The gap is ${formatMinor(magnitude(balanceMinor - run.closing), bank)}.`,
      };
    }
    [isAnchored, unproven, run.closing] = [true, undefined, balanceMinor];
  }
  if (unproven !== undefined) {
    run.faults++;
    run.firstFault ??= {
      row: unproven,
      message: "No balance includes this entry. If it is not booked yet, remove it.",
    };
  }
  return run;
}

/** The rows in each order that their dates allow. */
function ordersOf(rows: CsvRow[]): [CsvRow[], ...CsvRow[][]] {
  const first = rows.find(({ date }) => date)?.date ?? "";
  const last = rows.findLast(({ date }) => date)?.date ?? "";
  const reversed = [...rows].reverse();
  return first === last ? [rows, reversed] : [first < last ? rows : reversed];
}

/** Null if the balances have to be typed: the rows state none, or add up both from the top and from the bottom. */
export function balanced(rows: CsvRow[], typed: Typed, bank: Denomination): Balanced | null {
  const orders = ordersOf(rows);
  if (rows.every(({ balanceMinor }) => balanceMinor === undefined)) {
    const { opening, closing } = typed;
    if (opening === undefined || closing === undefined) return null;
    const reached = rows.reduce((sum, { amountMinor }) => sum + amountMinor, opening);
    return agreeing({ rows: orders[0], opening, closing: reached }, typed, bank);
  }

  const runs = orders
    .map((order) => follow(order, bank))
    .sort((one, other) => one.faults - other.faults);
  const fault = runs[0]?.firstFault;
  if (fault) refuseRow({ ...fault, column: null });
  const sound = runs.filter(({ faults }) => faults === 0);
  const chosen = sound.find(
    (run) => run.opening === typed.opening || run.closing === typed.closing,
  );
  const isOpen = sound.some(({ opening }) => opening !== sound[0]?.opening);
  const run = chosen ?? sound[0];
  if (!run || (isOpen && (typed.opening ?? typed.closing) === undefined)) return null;
  return agreeing(run, typed, bank);
}

function agreeing(found: Balanced, typed: Typed, bank: Denomination): Balanced {
  for (const end of ["opening", "closing"] as const) {
    const stated = typed[end] ?? found[end];
    if (stated !== found[end])
      throw unreadable(
        `The ${end} balance was typed as ${formatMinor(stated, bank)}, but the rows give ${formatMinor(found[end], bank)}. The gap is ${formatMinor(magnitude(stated - found[end]), bank)}.`,
      );
  }
  return found;
}

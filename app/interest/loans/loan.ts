import type { EntryKind, LoanMethod, ScheduleCause } from "~db/vocabulary";
import type { Rated } from "./day-count";
import type { Rhythm } from "./due-dates";
import type { Instalment, LoanTerms } from "./schedule";

/** A line of a loan account, signed as on its statement: a debt is negative. */
export interface LoanLine {
  id: bigint;
  entryId: string;
  kind: EntryKind;
  reversesId: string | null;
  date: string;
  /** The day from which it counts: a late fee's or a late collection's, or that of what it corrects or undoes. */
  valueDate: string | null;
  amountMinor: bigint;
}

export interface Schedule extends Rhythm, Rated {
  serial: number;
  cause: ScheduleCause;
  madeOn: string;
  /** The loan's last line when it was made. */
  afterLine: bigint;
  method: LoanMethod;
  flatMinor: bigint | null;
  rows: Instalment[];
}

/** A loan that has been paid out. Its lines and schedules are all that it has had, oldest first. */
export interface Loan {
  lines: LoanLine[];
  schedules: [Schedule, ...Schedule[]];
  /** The first day whose interest has not been charged. */
  interestFrom: string;
}

export interface Moved {
  kind:
    | "payout"
    | "interest"
    | "late-fee"
    | "fee"
    | "repayment"
    | "booked-reversal"
    | "write-off"
    | "recovery";
  date: string;
  amountMinor: bigint;
  entryId?: string;
  reversesId?: string | null;
}

export type LoanEvent = Moved | { kind: "schedule"; date: string; schedule: Schedule };

// Release 0.1.0 gave a reversal no value date, and those stay as they were booked.
const undoes = ({ kind, valueDate }: LoanLine): boolean =>
  kind === "reversal" && valueDate !== null;

/** The lines that count as if they had never been made, by their entries, with the line that undid each. */
export function undoneOf({ lines }: Loan): Map<string | null, LoanLine> {
  return new Map(lines.filter(undoes).map((line) => [line.reversesId, line]));
}

/** A choice that followed a prepayment falls with any repayment that it rested on. */
export function liveSchedules(loan: Loan): Loan["schedules"] {
  const [first, ...later] = loan.schedules;
  if (later.length === 0) return [first];
  const undone = undoneOf(loan);
  const hasFallen = ({ cause, afterLine }: Schedule): boolean =>
    cause !== "rescheduling" &&
    loan.lines.some(
      ({ id, entryId, amountMinor }) =>
        amountMinor > 0n && id <= afterLine && (undone.get(entryId)?.id ?? 0n) > afterLine,
    );
  return [first, ...later.filter((schedule) => !hasFallen(schedule))];
}

function kindOf({ kind, valueDate, amountMinor }: LoanLine): Moved["kind"] {
  if (kind === "interest" || kind === "correction") return "interest";
  if (kind === "fee") return valueDate ? "late-fee" : "fee";
  if (kind === "reversal") return "booked-reversal";
  if (kind === "write-off" || kind === "recovery") return kind;
  return amountMinor < 0n ? "payout" : "repayment";
}

/**
 * What has happened to a loan, in the order in which it counts. What was reversed is left out, and
 * a correction joins the charge that it corrects.
 */
export function historyOf(loan: Loan): LoanEvent[] {
  const undone = undoneOf(loan);
  const waiting = liveSchedules(loan).slice(1);
  const [early, events]: [LoanEvent[], LoanEvent[]] = [[], []];
  const charges = new Map<string, Moved>();
  const noteSchedules = (beforeLine: bigint | number): void => {
    const made = waiting.filter(({ afterLine }) => afterLine < beforeLine);
    for (const schedule of waiting.splice(0, made.length))
      events.push({ kind: "schedule", date: schedule.madeOn, schedule });
  };

  for (const line of loan.lines) {
    noteSchedules(line.id);
    if (undoes(line) || undone.has(line.entryId)) continue;
    const { entryId, reversesId, amountMinor, valueDate } = line;
    const [kind, date] = [kindOf(line), valueDate ?? line.date];
    const corrected = valueDate && charges.get(`${kind} ${date}`);
    if (corrected) {
      corrected.amountMinor += amountMinor;
      continue;
    }
    const event = { kind, date, amountMinor, entryId, reversesId };
    const isCharge = kind === "interest" || kind === "late-fee";
    if (isCharge) charges.set(`${kind} ${date}`, event);
    // A charge that has a day of its own falls at the start of that day.
    (isCharge && valueDate ? early : events).push(event);
  }
  noteSchedules(Number.POSITIVE_INFINITY);
  return [...early, ...events].sort(
    (one, other) => Number(one.date > other.date) - Number(one.date < other.date),
  );
}

/** The schedule that some terms give a loan from the day of its payout. */
export function firstSchedule(terms: LoanTerms, rows: Instalment[], madeOn: string): Schedule {
  const { method, frequency, start, firstDue, rate, dayCount, amountMinor } = terms;
  return {
    ...{ serial: 0, cause: "payout", madeOn, afterLine: 0n },
    ...{ method, frequency, start, firstDue, rate, dayCount, rows },
    flatMinor: method === "flat" ? amountMinor : null,
  };
}

/** With a line that is about to be posted. */
export function withLine<Some extends Loan>(
  loan: Some,
  line: Omit<LoanLine, "id" | "entryId">,
): Some {
  const id = (loan.lines.at(-1)?.id ?? 0n) + 1n;
  return { ...loan, lines: [...loan.lines, { ...line, id, entryId: "" }] };
}

import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import { asSeenBy } from "~/access/model/bank";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { Problem } from "~/access/model/problems";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { parseFields } from "~/access/references/input";
import { csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import { dayCount, termMonths } from "~/interest/loans/loan-fields";
import type { ScheduleRow } from "~/interest/loans/schedule";
import { scheduleFor, scheduleRows } from "~/interest/loans/schedule";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import type { Denomination, Money } from "~/values/money";
import { money } from "~/values/money";
import { rate } from "~/values/rate";
import { toMinor, typedAmount } from "~/values/typed-amount";

const STRANGERS = {
  currency: "USD",
  decimals: 2,
  locale: "en-US",
  timeZone: "UTC",
  earliestDate: null,
};
const skip = openToAnyone(
  "It is arithmetic on what the caller types, and reads nothing of a bank's.",
);
const question = z.object({
  amount: typedAmount,
  rate,
  months: termMonths,
  start: day.optional(),
  dayCount,
});

export interface Calculation {
  rows: ScheduleRow[];
  interest: Money;
  total: Money;
}

type Asking = Context & { caller: Caller | null };

/** In the caller's own bank's currency and calendar, where they have a bank. */
function bankOf({ caller }: Asking): Denomination & Pick<Bank, "timeZone" | "earliestDate"> {
  const own = caller?.proved ? (caller.bank ?? caller.banks[0]) : undefined;
  return own ? asSeenBy(own, caller) : STRANGERS;
}

function calculate(
  context: Asking,
  { amount, start, ...terms }: z.output<typeof question>,
): Calculation {
  const bank = bankOf(context);
  const amountMinor = toMinor(amount, bank);
  const schedule = scheduleFor({
    ...terms,
    amountMinor,
    start: start ?? businessDate(bank, context.now),
  });
  const interestMinor = schedule.reduce((sum, row) => sum + row.interestMinor, 0n);
  return {
    rows: scheduleRows(schedule, bank),
    interest: money(interestMinor, bank),
    total: money(amountMinor + interestMinor, bank),
  };
}

export const exportSchedule = loginOperation({
  name: "loan.export-calculation",
  skip,
  reads: true,
  input: question,
  run: async (context): Promise<Calculation> => calculate(context, context.input),
});

const typed = z.string().optional();

/** Takes its fields as typed, so that a fault is shown beside the form and not in its place. */
export const viewCalculator = loginOperation({
  name: "loan.calculate",
  skip,
  reads: true,
  input: z.object({ amount: typed, rate: typed, months: typed, start: typed, dayCount: typed }),
  async run(context) {
    const { input, now } = context;
    const bank = bankOf(context);
    const blank = { currency: bank.currency, today: businessDate(bank, now) };
    if (!input.amount && !input.rate && !input.months)
      return { ...blank, calculation: null, faults: null };
    try {
      return {
        ...blank,
        calculation: calculate(context, parseFields(question, input)),
        faults: null,
      };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return { ...blank, calculation: null, faults: error.fields };
    }
  },
});

export const scheduleCsv: FileWriter<Pick<Calculation, "rows">> = (_first, batches) =>
  csvDownload(
    "loan-schedule.csv",
    ["Due", "Principal", "Interest", "Total", "Balance"],
    batches,
    ({ rows }) =>
      rows.map((row) => [
        row.dueOn,
        row.principal.amount,
        row.interest.amount,
        row.total.amount,
        row.balance.amount,
      ]),
  );

import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import { asSeenBy } from "~/access/model/bank";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { Problem, Refusal } from "~/access/model/problems";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { parseFields } from "~/access/references/input";
import { conventionOf, quoteOf, shownQuote } from "~/accounts/loans/quote.server";
import { csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import {
  aprConvention,
  dayCount,
  frequency,
  grace,
  instalments,
  method,
  termMonths,
} from "~/interest/loans/loan-fields";
import { usualInstalments } from "~/products/kinds";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import type { Denomination } from "~/values/money";
import { rate } from "~/values/rate";
import { toMinor, typedAmount } from "~/values/typed-amount";

const STRANGERS = {
  currency: "USD",
  decimals: 2,
  locale: "en-US",
  timeZone: "UTC",
  earliestDate: null,
  aprConvention: null,
};
const skip = openToAnyone(
  "It is arithmetic on what the caller types, and reads nothing of a bank's.",
);
const question = z.object({
  amount: typedAmount,
  rate,
  months: termMonths.optional(),
  instalments: instalments.optional(),
  method: method.default("annuity"),
  frequency: frequency.default("monthly"),
  firstDue: day.optional(),
  grace: grace.optional(),
  fee: typedAmount.optional(),
  apr: aprConvention.optional(),
  start: day.optional(),
  dayCount,
});

export type Calculation = ReturnType<typeof shownQuote>;

type Asking = Context & { caller: Caller | null };

/** In the caller's own bank's currency and calendar, where they have a bank. */
function bankOf({
  caller,
}: Asking): Denomination & Pick<Bank, "timeZone" | "earliestDate" | "aprConvention"> {
  const own = caller?.proved ? (caller.bank ?? caller.banks[0]) : undefined;
  return own ? asSeenBy(own, caller) : STRANGERS;
}

function calculate(
  context: Asking,
  { amount, start, fee, apr, months, firstDue, ...terms }: z.output<typeof question>,
): Calculation {
  const bank = bankOf(context);
  if (!months && !terms.instalments)
    throw new Refusal("no-term", "Enter the number of instalments.", "instalments");
  const feeMinor = fee ? toMinor(fee, bank, { field: "fee", allowZero: true }) : 0n;
  const agreed = {
    ...terms,
    amountMinor: String(toMinor(amount, bank)),
    instalments: usualInstalments({
      ...terms,
      instalments: terms.instalments ?? null,
      termMonths: months ?? null,
    }),
    grace: terms.grace ?? 0,
    firstDue: firstDue ?? null,
    fees: [{ name: "Fee", amountMinor: String(feeMinor) }],
  };
  const quote = quoteOf(agreed, start ?? businessDate(bank, context.now), {
    ...bank,
    aprConvention: apr ?? bank.aprConvention,
  });
  return shownQuote(quote, bank);
}

export const exportSchedule = loginOperation({
  name: "loan.export-calculation",
  skip,
  reads: true,
  input: question,
  run: async (context): Promise<Calculation> => calculate(context, context.input),
});

const asTyped = Object.keys(question.shape).map((field) => [field, z.string().optional()] as const);

/** Takes its fields as typed, so that a fault is shown beside the form and not in its place. */
export const viewCalculator = loginOperation({
  name: "loan.calculate",
  skip,
  reads: true,
  input: z.object(Object.fromEntries(asTyped)),
  async run(context) {
    const { input, now } = context;
    const bank = bankOf(context);
    const blank = {
      currency: bank.currency,
      today: businessDate(bank, now),
      apr: conventionOf(bank),
    };
    if (!input.amount && !input.rate && !input.months && !input.instalments)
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

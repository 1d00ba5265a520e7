import { sql } from "kysely";
import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { tellOwners } from "~/banks/owners.server";
import { businessDate } from "~/values/business-date";
import { addDays, addMonths, endOfPeriod, startOfMonth } from "~/values/calendar";
import { formatMonth } from "~/values/format-day";

const LOCKS = { permission: "books.lock" } as const;
const MONTHS_OFFERED = 24;

export const viewPeriods = operation({
  ...LOCKS,
  name: "books.lock.form",
  reads: true,
  input: z.object({}),
  async run({ db, now, bank }) {
    const { lockedThrough, yearEndMonth } = await db
      .selectFrom("banks")
      .select(["lockedThrough", "yearEndMonth"])
      .executeTakeFirstOrThrow();
    const thisMonth = startOfMonth(businessDate(bank, now));
    const ended = Array.from({ length: MONTHS_OFFERED }, (_, index) =>
      addMonths(thisMonth, -1 - index),
    );
    const choiceOf = (date: string) => ({
      value: date.slice(0, 7),
      label: formatMonth(date, bank.locale),
    });
    return {
      locked: lockedThrough && choiceOf(lockedThrough),
      yearEndMonth,
      months: ended.map(choiceOf),
    };
  },
});

/** Locks a month and all before it. An earlier month than the last, or none, opens the later ones again. */
export const lockMonth = operation({
  name: "books.lock",
  input: z.object({
    month: z
      .string()
      .regex(/^(19|2\d)\d\d-(0[1-9]|1[0-2])$/, "Choose a month.")
      .optional(),
  }),
  async run(context): Promise<void> {
    const { db, now, input, bank, caller, audit, review } = context;
    const through = input.month ? endOfPeriod(`${input.month}-01`, 1) : null;
    // Waits for the postings in flight, so that none is dated back into the month afterwards.
    await sql`select begin_business_day(${businessDate(bank, now)})`.execute(db);
    const { lockedThrough: before, ...state } = await db
      .selectFrom("banks")
      .select(["lockedThrough", "closedThrough", "createdAt"])
      .executeTakeFirstOrThrow();
    const closedThrough =
      state.closedThrough ??
      addDays(businessDate({ ...bank, earliestDate: null }, state.createdAt), -2);
    if (through && through > closedThrough)
      throw new Refusal(
        "month-open",
        `${formatMonth(through, bank.locale)} cannot be locked until its last day has ended and been closed.`,
        "month",
      );

    const reopens = before !== null && (through ?? "") < before;
    review({
      title: reopens ? "Open these months again?" : "Lock the books?",
      facts: [["Locked to the end of", through ? formatMonth(through, bank.locale) : "No month"]],
      warnings: [
        reopens
          ? "Figures that have been reported may then change. The owners are told."
          : "No journal can then be dated into that month, or an earlier one.",
      ],
      confirmLabel: reopens ? "Open them again" : "Lock the books",
    });
    await db.updateTable("banks").set({ lockedThrough: through }).execute();
    if (reopens)
      await tellOwners(context, bank.id, {
        from: bank.name,
        subject: "A locked month has been opened again",
        what: `${caller.name} has opened the books again, which were locked to the end of ${formatMonth(before, bank.ownLocale)}.`,
      });
    audit({ before, after: through });
  },
});

export const setYearEnd = operation({
  ...LOCKS,
  name: "books.set-year-end",
  input: z.object({
    yearEndMonth: z.coerce.number({ error: "Choose a month." }).int().min(1).max(12),
  }),
  async run({ db, input, audit }): Promise<void> {
    const bank = await db
      .selectFrom("banks")
      .select(["lockedThrough", "yearEndMonth"])
      .executeTakeFirstOrThrow();
    if (bank.lockedThrough && bank.yearEndMonth !== input.yearEndMonth)
      throw new Refusal(
        "month-locked",
        "This would change the statements of locked months. Open them again first.",
        "yearEndMonth",
      );
    await db.updateTable("banks").set(input).execute();
    audit(input);
  },
});

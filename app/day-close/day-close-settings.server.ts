import { z } from "zod";
import { operation } from "~/access/operation.server";
import { businessDate } from "~/values/business-date";
import { addDays, daysBetween } from "~/values/calendar";
import { countWithin } from "~/values/whole-number";

const DAYS = "Enter a number of days from 30 to 7300, or leave it empty.";

export const viewDayClose = operation({
  name: "bank.view-day-close",
  permission: "bank.edit",
  reads: true,
  input: z.object({}),
  async run({ db, now, bank }) {
    const { createdAt, ...state } = await db
      .selectFrom("banks")
      .select(["closedThrough", "closeRanAt", "closeFailure", "dormantAfterDays", "createdAt"])
      .executeTakeFirstOrThrow();
    const today = businessDate(bank, now);
    const openFrom = state.closedThrough
      ? addDays(state.closedThrough, 1)
      : businessDate({ timeZone: bank.timeZone, earliestDate: null }, createdAt);
    const daysBehind = daysBetween(openFrom, today);
    return { ...state, today, daysBehind, bank: { locale: bank.locale, timeZone: bank.timeZone } };
  },
});

export const setDormancy = operation({
  name: "bank.set-dormancy",
  permission: "bank.edit",
  input: z.object({
    days: countWithin(30, 7300, DAYS).optional(),
  }),
  async run({ db, input, audit }): Promise<void> {
    const { dormantAfterDays: before } = await db
      .selectFrom("banks")
      .select("dormantAfterDays")
      .executeTakeFirstOrThrow();
    await db
      .updateTable("banks")
      .set({ dormantAfterDays: input.days ?? null })
      .execute();
    audit({ before, after: input.days ?? null });
  },
});

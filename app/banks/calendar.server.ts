import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { businessDate } from "~/values/business-date";
import { addDays, FOREVER } from "~/values/calendar";
import { day } from "~/values/day";
import { nameOf } from "~/values/text";
import { countWithin } from "~/values/whole-number";
import { addWorkingDays, WEEKDAYS, type WorkingCalendar } from "~/values/working-days";
import type { Database } from "~db/connection";
import { beginUsing } from "./features.server";

const SETS = { permission: "bank.set-calendar" } as const;
const MOST_HOLIDAYS = 200;
const DAYS = "Enter a number of working days from 0 to 30.";

function holidaysFrom(db: Database, first: string): Promise<{ day: string; name: string }[]> {
  return db
    .selectFrom("holidays")
    .select(["day", "name"])
    .where("day", ">=", first)
    .orderBy("day")
    .execute();
}

export async function calendarFrom(
  db: Database,
  first: string,
): Promise<WorkingCalendar & { chequeDays: number }> {
  const settings = await db
    .selectFrom("banks")
    .select(["weekend", "chequeDays"])
    .executeTakeFirstOrThrow();
  return { ...settings, holidays: (await holidaysFrom(db, first)).map((holiday) => holiday.day) };
}

type Calendared = Pick<Bank, "id" | "features">;

/** An instalment is not late before a working day has ended, so those due after this day are not. */
export async function lateThrough(db: Database, bank: Calendared, today: string): Promise<string> {
  const yesterday = addDays(today, -1);
  if (!bank.features.includes("calendar")) return yesterday;
  const { rows } = await sql<{ day: string }>`select ${lateThroughIn(bank, today)} as day`.execute(
    db,
  );
  return rows[0]?.day ?? yesterday;
}

/** The same within a query. */
export function lateThroughIn(bank: Calendared, today: string): RawBuilder<string> {
  return bank.features.includes("calendar")
    ? sql`(select last_working_day(${bank.id}, ${today}))`
    : sql`${addDays(today, -1)}::date`;
}

/** Gives the last day on which an instalment can be paid without being late. */
export async function lastDayFinder(
  db: Database,
  bank: Calendared,
): Promise<(dueOn: string) => string> {
  if (!bank.features.includes("calendar")) return (dueOn) => dueOn;
  const calendar = await calendarFrom(db, FOREVER);
  return (dueOn) => addWorkingDays(calendar, addDays(dueOn, -1), 1);
}

export const viewCalendar = operation({
  ...SETS,
  name: "bank.set-calendar.form",
  reads: true,
  input: z.object({}),
  async run({ db, now, bank }) {
    const today = businessDate(bank, now);
    return {
      ...(await calendarFrom(db, today)),
      holidays: await holidaysFrom(db, today),
      locale: bank.locale,
    };
  },
});

export const setCalendar = operation({
  name: "bank.set-calendar",
  input: z.object({
    weekend: z.preprocess(
      (ticked) => [...new Set([ticked ?? []].flat())],
      z.array(z.coerce.number().int().min(1).max(7)).max(6, "Leave at least one working day."),
    ),
    chequeDays: countWithin(0, 30, DAYS),
  }),
  async run(context): Promise<void> {
    const { db, input, audit } = context;
    await beginUsing(context, "calendar");
    await db.updateTable("banks").set(input).execute();
    audit({
      weekend: input.weekend.map((number) => WEEKDAYS[number - 1] ?? ""),
      chequeDays: input.chequeDays,
    });
  },
});

export const addHoliday = operation({
  ...SETS,
  name: "bank.add-holiday",
  input: z.object({ day, name: nameOf(60, "Name the holiday.") }),
  async run(context): Promise<void> {
    const { db, now, input, bank, audit } = context;
    const today = businessDate(bank, now);
    if (input.day < today) throw new Refusal("day-ended", "That day has passed.", "day");
    if ((await holidaysFrom(db, today)).length >= MOST_HOLIDAYS)
      throw new Refusal(
        "too-many-holidays",
        `A bank lists at most ${MOST_HOLIDAYS} holidays to come.`,
      );
    const added = await db
      .insertInto("holidays")
      .values({ ...input, bankId: bank.id })
      .onConflict((conflict) => conflict.doNothing())
      .returning("day")
      .executeTakeFirst();
    if (!added) throw new Refusal("already-holiday", "That day is already a holiday.", "day");
    await beginUsing(context, "calendar");
    audit(input);
  },
});

export const removeHoliday = operation({
  ...SETS,
  name: "bank.remove-holiday",
  input: z.object({ day }),
  async run({ db, input, audit }): Promise<void> {
    await db.deleteFrom("holidays").where("day", "=", input.day).execute();
    audit(input);
  },
});

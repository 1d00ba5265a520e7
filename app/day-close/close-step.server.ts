import { sql } from "kysely";
import { z } from "zod";
import { bankJob } from "~/access/operation.server";
import { listed } from "~/access/references/declare";
import { bookProvisions } from "~/lending/arrears/provisions.server";
import { businessDate } from "~/values/business-date";
import { addDays, isMonthEnd } from "~/values/calendar";
import { day as isoDay } from "~/values/day";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import { deferred, prepared } from "~db/prepared";
import { bookAccruals } from "./accruals.server";
import type { Uses } from "./daily-task";
import { DAILY_TASKS } from "./daily-tasks.server";
import { firstWithWork, lockAccounts, lockLoans, type Search } from "./next-accounts.server";

const FIRST_ID = "00000000-0000-0000-0000-000000000000";

const USES = [
  sql<boolean>`exists (select from loans where bank_id = banks.id)`.as("loans"),
  sql<boolean>`exists (select from fees where event = 'late-instalment')`.as("lateFees"),
  sql<boolean>`exists (select from account_types where reminder_days is not null)`.as("reminders"),
  sql<boolean>`exists (select from account_types where closes_when_paid)`.as("closing"),
  sql<boolean>`provision_bands <> '[]'`.as("provisions"),
] as const;

const readState = prepared((db) =>
  db
    .selectFrom("banks")
    .select(["closedThrough", "createdAt", "earliestDate", "dormantAfterDays"])
    .select(USES),
);

const foldLoanTotals = deferred("write", () => sql`select fold_loan_totals()`);

const markClosed = deferred<{ day: string; now: Date }>("write", (db, { day, now }) =>
  db.updateTable("banks").set({ closedThrough: day, closeRanAt: now, closeFailure: null }),
);

/** How far a day's close has got. It only saves searching: without it, a step finds the same work. */
const place = z.object({ day: isoDay, task: z.number().int().min(0), after: z.string() });
export type Place = z.output<typeof place>;

export interface Progress {
  finished: boolean;
  closedDay: string | null;
  place: Place | undefined;
}

/**
 * The next piece of a bank's day close, in one transaction. Each piece is found by what the accounts
 * say and changes them as it is done, so a crash or a second server repeats nothing.
 */
export const closeStep = bankJob({
  name: "day-close.step",
  input: z.object({ bankId: listed("bank"), place: place.optional() }),
  async run(context): Promise<Progress> {
    const { db, now, input, bank, audit } = context;
    await takeTurns(db, `day close of ${bank.id}`);
    const [state] = await readState(db, {});
    if (!state) throw new Error("The day close cannot see its bank.");
    const today = businessDate(bank, now);
    const day = firstOpenDay({ ...state, timeZone: bank.timeZone });
    if (day >= today) return { finished: true, closedDay: null, place: undefined };

    if (!state.earliestDate || state.earliestDate < today) {
      await sql`select begin_business_day(${today})`.execute(db);
      audit({ began: today });
      return { finished: false, closedDay: null, place: undefined };
    }

    const uses = { ...state, bank, isCaughtUp: addDays(day, 1) >= today };
    const from = input.place?.day === day ? input.place : await firstPlace(db, day, uses);
    for (const [index, task] of DAILY_TASKS.entries()) {
      if (index < from.task) continue;
      const needed = task.needed(day, uses);
      if (!needed) continue;
      const after = index === from.task ? from.after : FIRST_ID;
      const { ids, last } = await (task.onLoans ? lockLoans : lockAccounts)(db, needed, after);
      if (!last) continue;

      if (ids.length > 0) await task.run(context, ids, day);
      audit({ day, chore: task.name, accounts: ids.length });
      return { finished: false, closedDay: null, place: { day, task: index, after: last } };
    }

    await bookAccruals(context, day);
    if (state.loans && isMonthEnd(day)) await bookProvisions(context, day);
    if (state.loans) await foldLoanTotals(db, {});
    await markClosed(db, { day, now });
    audit({ closed: day });
    return { finished: addDays(day, 1) >= today, closedDay: day, place: undefined };
  },
});

/** Where a day's work begins, which is past the last task if there is none. */
async function firstPlace(db: Database, day: string, uses: Uses): Promise<Place> {
  const searches = DAILY_TASKS.flatMap((daily, task): Search[] => {
    const needed = daily.needed(day, uses);
    return needed ? [{ task, table: daily.onLoans ? "loans" : "accounts", needed }] : [];
  });
  return { day, task: (await firstWithWork(db, searches)) ?? DAILY_TASKS.length, after: FIRST_ID };
}

export function firstOpenDay({
  closedThrough,
  createdAt,
  timeZone,
}: {
  closedThrough: string | null;
  createdAt: Date;
  timeZone: string;
}): string {
  // A day early for a new bank, in case it has moved its time zone since its first account opened.
  return closedThrough
    ? addDays(closedThrough, 1)
    : addDays(businessDate({ timeZone, earliestDate: null }, createdAt), -1);
}

export const recordCloseFailure = bankJob({
  name: "day-close.record-failure",
  input: z.object({ bankId: listed("bank"), message: z.string() }),
  async run({ db, now, input, audit }): Promise<void> {
    await db.updateTable("banks").set({ closeFailure: input.message, closeRanAt: now }).execute();
    audit({ failure: input.message });
  },
});

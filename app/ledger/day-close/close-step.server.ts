import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import type { JobContext } from "~/access/context.server";
import { bankJob } from "~/access/operation.server";
import { listed } from "~/access/references";
import { day as isoDay } from "~/input/day";
import { takeTurns } from "~db/locks";
import { businessDate } from "../business-date";
import { addDays } from "../calendar";
import { bookInterestDue } from "../interest/book-interest.server";
import { markDormant, noticeMaturities } from "./chores.server";

// Large enough to make round trips cheap, and small enough that no teller waits long for a lock.
const ACCOUNTS_A_STEP = 500;
const FIRST_ID = "00000000-0000-0000-0000-000000000000";

/** One kind of work on the accounts that need it when a day ends. */
export interface Chore {
  name: string;
  /** Which accounts still need it, once `day` has ended. Doing it makes this false. */
  needed(day: string, dormantAfterDays: number | null): RawBuilder<boolean>;
  run(context: JobContext, accountIds: string[], day: string): Promise<unknown>;
}

const bookInterest: Chore = {
  name: "interest",
  needed: (day) => sql`interest_due_on <= ${addDays(day, 1)}`,
  run: (context, accountIds, day) => bookInterestDue(context, accountIds, addDays(day, 1)),
};

const CHORES = [bookInterest, noticeMaturities, markDormant];

/** How far a day's close has got. It only saves searching: without it, a step finds the same work. */
const place = z.object({ day: isoDay, chore: z.number().int().min(0), after: z.string() });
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
    const state = await db
      .selectFrom("banks")
      .select(["closedThrough", "createdAt", "earliestDate", "dormantAfterDays"])
      .executeTakeFirstOrThrow();
    const today = businessDate(bank, now);
    const day = firstOpenDay({ ...state, timeZone: bank.timeZone });
    if (day >= today) return { finished: true, closedDay: null, place: undefined };

    if (!state.earliestDate || state.earliestDate < today) {
      await sql`select begin_business_day(${today})`.execute(db);
      audit({ began: today });
      return { finished: false, closedDay: null, place: undefined };
    }

    const from = input.place?.day === day ? input.place : { day, chore: 0, after: FIRST_ID };
    for (const [index, chore] of CHORES.entries()) {
      if (index < from.chore) continue;
      const needed = chore.needed(day, state.dormantAfterDays);
      const found = await db
        .selectFrom("accounts")
        .select("id")
        .where(needed)
        .where("id", ">", index === from.chore ? from.after : FIRST_ID)
        .orderBy("id")
        .limit(ACCOUNTS_A_STEP)
        .forNoKeyUpdate()
        .execute();
      const last = found.at(-1);
      if (!last) continue;

      await chore.run(
        context,
        found.map(({ id }) => id),
        day,
      );
      audit({ day, chore: chore.name, accounts: found.length });
      return { finished: false, closedDay: null, place: { day, chore: index, after: last.id } };
    }

    await db
      .updateTable("banks")
      .set({ closedThrough: day, closeRanAt: now, closeFailure: null })
      .execute();
    audit({ closed: day });
    return { finished: addDays(day, 1) >= today, closedDay: day, place: undefined };
  },
});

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

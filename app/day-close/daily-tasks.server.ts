import { sql } from "kysely";
import { setStatusByBank } from "~/accounts/status/set-status-by-bank.server";
import { bookInterestDue } from "~/interest/book-interest.server";
import { STATUSES } from "~/values/account-statuses";
import { addDays } from "~/values/calendar";
import { statusChanged } from "~emails/status-changed";
import { addUpAccruals } from "./accruals.server";
import type { DailyTask } from "./daily-task";
import { chargeMonthEndFees, collectOwed } from "./fees.server";
import {
  closePaid,
  collection,
  lapse,
  lateFees,
  provideForLosses,
  reminders,
} from "./loans.server";
import { followMaturities } from "./maturities.server";

/** A loan that nobody repays is in arrears, and shares and a fixed deposit are meant to lie still. */
const markDormant: DailyTask = {
  name: "dormancy",
  needed: (day, { dormantAfterDays: afterDays }) =>
    afterDays === null
      ? false
      : sql`status = 'active' and kind = 'investment' and account_type_id not in (select id from account_types where is_shares) and greatest(last_active_on, matures_on) <= ${addDays(day, -afterDays)}`,
  run: (context, accountIds) =>
    setStatusByBank(context, accountIds, {
      from: "active",
      to: "dormant",
      reason: "No money has moved for the period that the bank has set.",
      letter: (about) =>
        statusChanged({
          ...about,
          status: STATUSES.dormant.label,
          meaning: STATUSES.dormant.meaning,
        }),
    }),
};

const bookInterest: DailyTask = {
  name: "interest",
  needed: (day) => sql`interest_due_on <= ${addDays(day, 1)}`,
  run: (context, accountIds, day) => bookInterestDue(context, accountIds, addDays(day, 1)),
};

/** Nothing needs this to be right. It keeps what every posting reads short. */
const dropLapsedHolds: DailyTask = {
  name: "holds",
  needed: (day) =>
    sql`id in (select account_id from holds where released_at is null and until <= ${day})`,
  run: ({ db, now }, accountIds, day) =>
    db
      .updateTable("holds")
      .set({ releasedAt: now })
      .where("accountId", "in", accountIds)
      .where("releasedAt", "is", null)
      .where("until", "<=", day)
      .execute(),
};

export const DAILY_TASKS = [
  addUpAccruals,
  provideForLosses,
  bookInterest,
  chargeMonthEndFees,
  followMaturities,
  dropLapsedHolds,
  lapse,
  closePaid,
  lateFees,
  collection,
  collectOwed,
  reminders,
  markDormant,
];

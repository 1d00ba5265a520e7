import { type RawBuilder, sql } from "kysely";
import { lateThroughIn } from "~/banks/calendar.server";
import { chargeLateFees } from "~/lending/arrears/late-fees.server";
import { addUpProvisions } from "~/lending/arrears/provisions.server";
import { closePaidLoans, lapseOffers } from "~/lending/endings.server";
import { collectInstalments } from "~/lending/repaying/collect.server";
import { remindBorrowers } from "~/lending/repaying/remind.server";
import { addDays, isMonthEnd } from "~/values/calendar";
import type { DailyTask } from "./daily-task";

/** A condition on a loan's account, `a`, and its type, `t`. */
const whose = (condition: RawBuilder<unknown>): RawBuilder<boolean> => sql`(
  select ${condition} from accounts a join account_types t on t.id = a.account_type_id where a.id = loans.id)`;

export const provideForLosses: DailyTask = {
  name: "provisions",
  onLoans: true,
  needed: (day, uses) =>
    uses.provisions &&
    isMonthEnd(day) &&
    sql`coalesce(provided_through < ${day}, true) and (principal_minor > 0 or ${whose(sql`a.last_posted_on > ${day}`)})`,
  run: addUpProvisions,
};

export const lapse: DailyTask = {
  name: "offers",
  onLoans: true,
  needed: (day, uses) =>
    uses.loans && sql`stage in ('offered', 'accepted') and offer_until <= ${day}`,
  run: lapseOffers,
};

/** At the day's end, so that a slip at the counter can still be reversed. A cheque must have cleared, and a payout have arrived. */
export const closePaid: DailyTask = {
  name: "paid loans",
  onLoans: true,
  needed: (day, uses) =>
    uses.closing &&
    sql`stage = 'running' and owed_minor = 0
      and ${whose(sql`t.closes_when_paid and a.status = 'active' and a.last_posted_on <= ${day}`)}
      and not exists (select from cheques where account_id = loans.id and status in ('received', 'deposited'))
      and not exists (select from outside_payments where account_id = loans.id and status in ('waiting', 'filed'))`,
  run: closePaidLoans,
};

// These three belong to the start of the day that follows.

export const lateFees: DailyTask = {
  name: "late fees",
  onLoans: true,
  needed(day, { bank, lateFees: isUsed }) {
    const lastLate = (today: string): RawBuilder<string> =>
      sql`least(${lateThroughIn(bank, today)}, ${today}::date - 1 - f.tolerance_days)`;
    const next = addDays(day, 1);
    return (
      isUsed &&
      sql`stage = 'running' and unpaid_due_on is not null and ${whose(sql`
        (loans.unpaid_due_on <= ${day} or a.last_posted_on > ${day}) and exists (
          select from fees f, instalments i
          where f.account_type_id = t.id and f.event = 'late-instalment' and i.account_id = a.id
            and i.due_on > ${lastLate(day)} and i.due_on <= ${lastLate(next)})`)}`
    );
  },
  run: (context, ids, day) => chargeLateFees(context, ids, addDays(day, 1)),
};

export const collection: DailyTask = {
  name: "collection",
  onLoans: true,
  needed: (day, uses) =>
    uses.loans &&
    sql`collect_from is not null and unpaid_due_on <= ${addDays(day, 1)} and coalesce(collected_on <= ${day}, true)`,
  run: (context, ids, day) => collectInstalments(context, ids, addDays(day, 1)),
};

/** Days that were missed in an outage get no letters of their own. */
export const reminders: DailyTask = {
  name: "reminders",
  onLoans: true,
  needed(day, { bank, isCaughtUp, reminders: isUsed }) {
    const today = addDays(day, 1);
    return (
      isUsed &&
      isCaughtUp &&
      sql`unpaid_due_on is not null and ${whose(sql`t.reminder_days is not null and (
        a.interest_due_on <= ${today}::date + t.reminder_days and loans.reminded_for is distinct from a.interest_due_on
        or exists (select from instalments i where i.account_id = a.id and i.due_on >= loans.unpaid_due_on
          and i.due_on <= ${lateThroughIn(bank, today)} and coalesce(i.due_on > loans.noticed_through, true)))`)}`
    );
  },
  run: (context, ids, day) => remindBorrowers(context, ids, addDays(day, 1)),
};

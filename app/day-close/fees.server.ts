import { sql } from "kysely";
import { collectOwedFees } from "~/accounts/fees/charges.server";
import { chargeMonthEnd } from "~/accounts/fees/month-end.server";
import { businessDate } from "~/values/business-date";
import { addDays, isMonthEnd } from "~/values/calendar";
import type { DailyTask } from "./daily-task";

export const chargeMonthEndFees: DailyTask = {
  name: "fees",
  needed: (day) =>
    isMonthEnd(day) &&
    sql`status not in ('closed', 'pending-approval') and opened_on <= ${day} and coalesce(fees_through < ${day}, true)
      and account_type_id in (select account_type_id from fees where event = 'month-end'
        and starts_on <= ${day} and coalesce(ended_on > ${day}, true))`,
  run: chargeMonthEnd,
};

/** For money that has become available with no deposit, as by interest or the end of a hold. */
export const collectOwed: DailyTask = {
  name: "owed fees",
  needed: () => sql`status <> 'frozen' and id in (
    select o.account_id from owed_fees o join accounts a on a.id = o.account_id
    where o.status = 'owed' and o.amount_minor <= a.balance_minor + a.overdraft_minor)`,
  async run(context, accountIds, day) {
    // It is posted today, so it waits until the close has caught up.
    if (addDays(day, 1) < businessDate(context.bank, context.now)) return;
    for (const id of accountIds) await collectOwedFees(context, { id, owesFees: true });
  },
};

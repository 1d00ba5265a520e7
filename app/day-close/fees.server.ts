import { sql } from "kysely";
import { collectOwedFees, feeEntry, payableOf, recordOwed } from "~/accounts/fees/charges.server";
import { readyAccount, selectReady } from "~/accounts/money/ready-account.server";
import type { Entry } from "~/ledger/entry";
import { postByBank } from "~/ledger/post.server";
import { type Charge, chargesOn } from "~/products/fees/fee";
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
  async run(context, accountIds, day) {
    const { db, bank, now } = context;
    const next = addDays(day, 1);
    const entries: Entry[] = [];
    const unpaid: (Charge & { accountId: string })[] = [];
    for (const found of await selectReady(db, day)
      .where("accounts.id", "in", accountIds)
      .execute()) {
      // Lines stay in date order, so where a teller has got in first, the fee lands on today.
      const isOvertaken = (found.lastPostedOn ?? day) > day || found.interestFrom > next;
      const account = isOvertaken ? await readyAccount(context, found.id, [found]) : found;
      const charges = chargesOn(found.fees, "month-end", account.balanceMinor);
      const { paid, owed } = payableOf(
        account,
        charges,
        isOvertaken ? businessDate(bank, now) : day,
      );
      // Like interest, it does not change the closing balance that the day has earned on.
      entries.push(
        ...paid.map((charge) =>
          isOvertaken
            ? feeEntry(account, charge)
            : { ...feeEntry(account, charge, next), date: day },
        ),
      );
      unpaid.push(...owed.map((charge) => ({ ...charge, accountId: account.id })));
    }
    await postByBank(context, entries);
    await recordOwed(context, unpaid, day);
    await db
      .updateTable("accounts")
      .set({ feesThrough: day })
      .where("id", "in", accountIds)
      .execute();
  },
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

import { type Denomination, type Money, money } from "~/values/money";
import { type Instalment, principalOf, totalOf } from "./schedule";

export interface ScheduleRow {
  id: string;
  dueOn: string;
  principal: Money;
  interest: Money;
  total: Money;
  balance: Money;
}

/** With each row's total, and the principal that remains after it. */
export function scheduleRows(schedule: Instalment[], denomination: Denomination): ScheduleRow[] {
  let balanceMinor = principalOf(schedule);
  return schedule.map((row) => {
    balanceMinor -= row.principalMinor;
    const show = (minor: bigint): Money => money(minor, denomination);
    return {
      id: row.dueOn,
      dueOn: row.dueOn,
      principal: show(row.principalMinor),
      interest: show(row.interestMinor),
      total: show(totalOf(row)),
      balance: show(balanceMinor),
    };
  });
}

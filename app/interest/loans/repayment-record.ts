import { daysBetween } from "~/values/calendar";
import { Reckoner, unpaidDueOn } from "./debt";
import { historyOf, type Loan } from "./loan";

export interface RepaymentRecord {
  /** Instalments that have fallen due. */
  due: number;
  /** Those that were paid late, or are not paid. */
  late: number;
  longestDays: number;
}

/** `lastDayFor` is the last day on which an instalment can be paid without being late. */
export function repaymentRecordOf(
  loan: Loan,
  today: string,
  lastDayFor: (dueOn: string) => string,
): RepaymentRecord {
  const reckoner = new Reckoner(loan);
  const record = { due: 0, late: 0, longestDays: 0 };
  const counted = new Set<string>();
  let wasUnpaidFrom = "";
  const count = (day: string, isSettled: (dueOn: string) => boolean): void => {
    for (const { dueOn } of reckoner.debt.schedule.rows) {
      if (dueOn > day || counted.has(dueOn) || !isSettled(dueOn)) continue;
      counted.add(dueOn);
      record.due++;
      if (dueOn < wasUnpaidFrom || lastDayFor(dueOn) >= day) continue;
      record.late++;
      record.longestDays = Math.max(record.longestDays, daysBetween(dueOn, day));
    }
  };

  for (const event of historyOf(loan)) {
    if (event.kind === "schedule" || event.kind === "write-off") count(event.date, () => true);
    reckoner.add(event);
    const unpaidFrom = unpaidDueOn(reckoner.debt);
    count(event.date, (dueOn) => !unpaidFrom || dueOn < unpaidFrom);
    if (!unpaidFrom) return record;
    wasUnpaidFrom = unpaidFrom;
  }
  count(today, () => true);
  return record;
}

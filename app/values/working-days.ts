import { addDays } from "./calendar";

export interface WorkingCalendar {
  /** By ISO 8601's numbers, in which Monday is 1. */
  weekend: number[];
  holidays: string[];
}

export const WEEKDAYS = [
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
  "Sunday",
];

export function isWorkingDay({ weekend, holidays }: WorkingCalendar, date: string): boolean {
  return !weekend.includes(new Date(date).getUTCDay() || 7) && !holidays.includes(date);
}

/** The day itself is not counted, so three working days after a Friday is a Wednesday. */
export function addWorkingDays(calendar: WorkingCalendar, date: string, days: number): string {
  let day = date;
  for (let left = days; left > 0; ) {
    day = addDays(day, 1);
    if (isWorkingDay(calendar, day)) left--;
  }
  return day;
}

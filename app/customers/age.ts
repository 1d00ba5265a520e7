import { addMonths } from "~/values/calendar";

const ADULT_MONTHS = 18 * 12;

export function isChild({ dateOfBirth }: { dateOfBirth: string | null }, today: string): boolean {
  return dateOfBirth !== null && addMonths(dateOfBirth, ADULT_MONTHS) > today;
}

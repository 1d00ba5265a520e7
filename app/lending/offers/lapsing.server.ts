import type { Bank } from "~/access/model/bank";
import type { Agreed } from "~/accounts/loans/terms.server";
import { loanRulesOf } from "~/products/loan-terms.server";
import { addDays, earlier } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import type { Database } from "~db/connection";

/** The type's days are given twice: to accept an offer, and then to pay it out. */
export async function lastDayOfOffer(
  db: Database,
  typeId: string,
  { firstDue }: Agreed,
  today: string,
): Promise<string> {
  const usual = addDays(today, (await loanRulesOf(db, typeId)).offerDays);
  return firstDue ? earlier(usual, addDays(firstDue, -1)) : usual;
}

/** It lapses by its date alone, so that is right even while the day close is late. */
export function whyLapsed(
  { offerUntil }: { offerUntil: string | null },
  today: string,
  { locale }: Bank,
): string | null {
  return offerUntil && offerUntil < today
    ? `This offer lapsed after ${formatDay(offerUntil, locale)}.`
    : null;
}

import { sql } from "kysely";
import { asWrittenBy } from "~/access/model/bank";
import type { JobContext } from "~/access/model/context";
import { mailHolders } from "~/accounts/mail-holders.server";
import { lateThrough } from "~/banks/calendar.server";
import { loansOf } from "~/interest/interest-basis.server";
import { loanStanding } from "~/interest/loans/loan-standing";
import { addDays } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import { formatMinor } from "~/values/money";
import { pace } from "~/values/pace.server";
import { letterOf, type Words } from "../loans.server";

/** Writes once before each due date, and once after each that has been missed. */
export async function remindBorrowers(
  context: JobContext,
  ids: string[],
  today: string,
): Promise<void> {
  const { db } = context;
  const bank = asWrittenBy(context.bank);
  const lastLateDay = await lateThrough(db, bank, today);
  const { rows } = await sql<{
    id: string;
    remindedFor: string | null;
    noticedThrough: string | null;
    days: number;
  }>`
    select l.id, reminded_for, noticed_through, reminder_days as days
    from loans l join accounts a on a.id = l.id join account_types t on t.id = a.account_type_id
    where l.id = any (${ids}::uuid[]) and a.id = any (${ids}::uuid[])`.execute(db);
  const told = new Map(rows.map((row) => [row.id, row]));

  const letters = new Map<string, (ending: string) => Words>();
  const reminded = new Map<string, string>();
  for (const loan of await loansOf(db, ids)) {
    const { remindedFor, noticedThrough, days = 0 } = told.get(loan.id) ?? {};
    const { debt, states, arrearsMinor, next } = loanStanding(loan, today, lastLateDay);
    const missed = debt.schedule.rows[states.lastIndexOf("overdue")]?.dueOn;
    const overdue = formatMinor(arrearsMinor, bank);
    if (missed && missed > (noticedThrough ?? "") && arrearsMinor > 0n)
      letters.set(loan.id, (ending) => ({
        subject: "A loan payment is overdue",
        what: `The instalment of ${formatDay(missed, bank.locale)} on your loan ending in ${ending} has not been paid in full, and ${overdue} is overdue. If you cannot pay it now, speak to your branch.`,
      }));
    else if (next && next.dueOn !== remindedFor && next.dueOn <= addDays(today, days)) {
      reminded.set(loan.id, next.dueOn);
      letters.set(loan.id, (ending) => ({
        subject: "A loan payment is due soon",
        what: `${formatMinor(next.amountMinor, bank)} is due on ${formatDay(next.dueOn, bank.locale)} on your loan ending in ${ending}${arrearsMinor > 0n ? `, besides ${overdue} that is overdue` : ""}.`,
      }));
    }
    await pace();
  }

  await sql`
    update loans set noticed_through = ${lastLateDay}, reminded_for = coalesce(sent.due_on, reminded_for)
    from unnest(${ids}::uuid[], ${ids.map((id) => reminded.get(id) ?? null)}::date[]) as sent (id, due_on)
    where loans.id = sent.id and loans.id = any (${ids}::uuid[])`.execute(db);
  await mailHolders(context, [...letters.keys()], (about, { id }) => {
    const words = letters.get(id);
    return words ? letterOf(about, words(about.ending)) : null;
  });
}

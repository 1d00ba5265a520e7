import { sql } from "kysely";
import type { Bank } from "~/access/model/bank";
import type { LoanBasis } from "~/interest/interest-basis.server";
import { historyOf } from "~/interest/loans/loan";
import { type Money, money } from "~/values/money";
import type { Database } from "~db/connection";
import type { ContactChannel } from "~db/vocabulary";

/** What a collector needs to know before ringing. */
export interface Chasing {
  phone: string | null;
  contact: { on: string; channel: ContactChannel; notes: string } | null;
  /** The latest, until that much has been paid. */
  promise: { by: string; amount: Money; isBroken: boolean } | null;
}

interface Found extends Omit<Chasing, "promise"> {
  id: string;
  dueOn: string | null;
  amountMinor: bigint;
  afterLine: bigint;
}

export async function chasingOf(
  db: Database,
  bank: Bank,
  loans: LoanBasis[],
  today: string,
): Promise<Map<string, Chasing>> {
  const { rows } = await sql<Found>`
    select a.id, (select phone from customers where id = a.customer_id), due_on, amount_minor, after_line,
           (select json_build_object('on', contacted_on, 'channel', channel, 'notes', notes) from contacts
            where customer_id = a.customer_id order by contacted_on desc, logged_at desc limit 1) as contact
    from accounts a left join lateral (
      select * from promises where account_id = a.id order by position desc limit 1) as p on true
    where a.id = any (${loans.map(({ id }) => id)}::uuid[])`.execute(db);

  return new Map(
    rows.map(({ id, phone, contact, dueOn, amountMinor, afterLine }) => {
      const loan = loans.find((one) => one.id === id);
      const isOpen = loan && dueOn && repaidSince(loan, afterLine) < amountMinor;
      const promise = isOpen
        ? { by: dueOn, amount: money(amountMinor, bank), isBroken: dueOn < today }
        : null;
      return [id, { phone, contact, promise }];
    }),
  );
}

function repaidSince(loan: LoanBasis, afterLine: bigint): bigint {
  const later = new Set(
    loan.lines.filter(({ id }) => id > afterLine).map(({ entryId }) => entryId),
  );
  return historyOf(loan).reduce(
    (sum, event) =>
      event.kind === "repayment" && later.has(event.entryId ?? "") ? sum + event.amountMinor : sum,
    0n,
  );
}

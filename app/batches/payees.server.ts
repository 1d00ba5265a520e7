import { sql } from "kysely";
import type { Ties } from "~/access/model/chain";
import type { JobContext } from "~/access/model/context";
import { loansOf } from "~/interest/interest-basis.server";
import { debtOf, onRecordOf } from "~/interest/loans/debt";
import { loanOutlook } from "~/interest/loans/loan-interest";
import { businessDate } from "~/values/business-date";
import type { AccountKind, AccountStatus } from "~db/vocabulary";
import type { BatchRow } from "./batch";

export interface Payee {
  id: string;
  number: string;
  kind: AccountKind;
  status: AccountStatus;
  /** For a loan, with the interest that has fallen due. */
  balanceMinor: bigint;
  /** What a loan has accrued beyond that, or has on record. Known only where the batch may reach it. */
  beyondMinor: bigint;
  branchId: string;
  branchSuspended: boolean;
  customerId: string;
  name: string;
  email: string | null;
  /** Set for an account that several stand behind. */
  ties: Ties | null;
  isInterestDue: boolean;
  owesFees: boolean;
}

const AT_ONCE = 1000;

export function* inParts<Item>(items: Item[], size = AT_ONCE): Generator<Item[]> {
  for (let first = 0; first < items.length; first += size) yield items.slice(first, first + size);
}

/** By their numbers, those that are this bank's. It changes nothing, so it serves a preview too. */
export async function payeesOf(
  { db, bank, now, progress }: JobContext,
  rows: Pick<BatchRow, "number" | "amountMinor">[],
): Promise<Map<string, Payee>> {
  const today = businessDate(bank, now);
  const paid = new Map<string, bigint>();
  for (const { number, amountMinor } of rows)
    paid.set(number, (paid.get(number) ?? 0n) + amountMinor);

  const payees = new Map<string, Payee>();
  for (const numbers of inParts([...paid.keys()])) {
    const { rows: found } = await sql<Payee>`
      select a.id, a.number, a.kind, a.status, a.balance_minor, 0::bigint as beyond_minor, a.branch_id,
             a.branch_id = any (array(select id from branches where suspended_at is not null)) as branch_suspended,
             a.customer_id, c.name, c.email, case when a.is_shared then ties_of(a.id) end as ties,
             coalesce(a.interest_due_on <= ${today}, false) as is_interest_due,
             a.id in (select account_id from owed_fees where status = 'owed') as owes_fees
      from accounts a, lateral (select name, email from customers where id = a.customer_id limit 1) as c
      where a.number = any (${numbers}::text[])`.execute(db);
    for (const payee of found) payees.set(payee.number, payee);

    const paidOff = new Map(
      found
        .filter(
          (one) => one.kind === "loan" && one.balanceMinor + (paid.get(one.number) ?? 0n) > 0n,
        )
        .map((one) => [one.id, one]),
    );
    for (const basis of await loansOf(db, [...paidOff.keys()])) {
      const [loan, debt] = [paidOff.get(basis.id), debtOf(basis)];
      if (!loan) continue;
      const { due, accruedMinor } = loanOutlook(basis, today, debt);
      for (const { amountMinor } of due) loan.balanceMinor -= amountMinor;
      loan.beyondMinor = accruedMinor + onRecordOf(debt);
    }
    await progress((0.1 * payees.size) / paid.size);
  }
  return payees;
}

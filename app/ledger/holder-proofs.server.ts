import type { Proof } from "./chart-proofs.server";

export const HOLDER_PROOFS: Proof[] = [
  {
    // Only where an account has moved, since elsewhere the other proofs show it and name the account.
    query: `select bank_id, 'the balances at ' || (select name from branches where id = branch_id), sum(kept), sum(own)
      from (
        select bank_id, branch_id, credits_minor - debits_minor as kept, 0 as own from month_totals
        where heading in ('investment', 'overdraft', 'loan', 'shares')
        union all select bank_id, branch_id, 0, balance_minor from accounts) as sides
      where bank_id in (select bank_id from audit_records where operation = 'account.move')
      group by bank_id, branch_id`,
    explain: (found, expected) => `its books show ${found}, and its accounts add up to ${expected}`,
  },
  {
    query: `select a.bank_id, 'account ' || number, 1, 0 from accounts a
      where id in (select account_id from account_parties) and (
        is_shared <> exists (select from account_parties where account_id = a.id and ended_at is null)
        or exists (select from permits p where account_id = a.id and permission = 'holder' and not exists (
          select from account_people b join customers c on c.id = b.customer_id
          where b.account_id = a.id and c.login_id = p.login_id)))`,
    explain: () => "those who can reach it are not those who stand behind it",
  },
  {
    query: `select o.bank_id, 'the standing order to ' || payee || ', due on ' || p.due_on,
        coalesce((select -amount_minor from lines where entry_id = p.entry_id and account_id = o.account_id), 0),
        o.amount_minor
      from order_payments p join standing_orders o on o.id = order_id where entry_id is not null`,
    explain: (found, expected) => `${found} was posted, where ${expected} should have been`,
  },
];

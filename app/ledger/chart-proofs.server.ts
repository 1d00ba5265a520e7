/** Its query gives a bank, a subject, and two figures that must agree. */
export interface Proof {
  query: string;
  explain(found: string, expected: string): string;
}

/** For each starred account, its own records as `bank_id, book, minor`, with a credit positive. */
const RECORDS = `
  select a.bank_id, case when t.is_shares then 'shares' when a.balance_minor < 0 then 'loan' else a.kind end,
         a.balance_minor
  from accounts a join account_types t on t.id = a.account_type_id
  union all select bank_id, 'till', -balance_minor from tills
  union all select bank_id, 'cheques', -amount_minor from cheques where status in ('received', 'deposited')
  union all select bank_id, 'in-transit', amount_minor from outside_payments where status in ('waiting', 'filed')
  union all select bank_id, 'unidentified', open_minor from statement_items where open_minor <> 0 and not is_opening
  union all select bank_id, 'partner', balance_minor from partnerships
  union all select bank_id, 'loan-allowance', change_minor from provisions where change_minor is not null
  union all select bank_id, 'loan-allowance', -allowance_minor from loans where allowance_minor <> 0`;

export const CHART_PROOFS: Proof[] = [
  {
    // An accrual is reversed as it is booked, so those two are zero.
    query: `select c.bank_id, c.code || ' ' || c.name, sum(kept), sum(recorded)
      from (
        select bank_id, case when heading = 'overdraft' then 'loan' else heading end as book,
               credits_minor - debits_minor as kept, 0 as recorded from month_totals
        union all select bank_id, book, 0, minor from (${RECORDS}) as records (bank_id, book, minor)) as sides
      join chart_accounts c using (bank_id, book)
      where book in ('investment', 'loan', 'shares', 'till', 'cheques', 'partner', 'interest-receivable',
        'interest-payable', 'loan-allowance', 'in-transit', 'unidentified')
      group by 1, 2`,
    explain: (found, expected) => `it stands at ${found}, and its records add up to ${expected}`,
  },
  {
    query: `select bank_id, 'the accrual of ' || day || ' under ' || book, sum(posted), sum(recorded)
      from (
        select bank_id, business_date as day, heading as book, credits_minor - debits_minor as posted, 0 as recorded
        from day_totals where heading in ('interest-payable', 'interest-receivable')
        union all
        select bank_id, month_end + after, book, 0, minor * (1 - 2 * after)
        from accruals, generate_series(0, 1) as after, lateral (values
          ('interest-payable', payable_minor), ('interest-receivable', -receivable_minor)) as side (book, minor)
        where booked) as sides
      group by bank_id, day, book`,
    explain: (found, expected) => `${found} was posted, and ${expected} had accrued`,
  },
  {
    query: `select t.bank_id, 'the till opened at ' || t.opened_at, t.balance_minor, coalesce(l.total, 0)
      from tills t left join (
        select till_id, -sum(amount_minor) as total from lines where till_id is not null group by 1) l
      on l.till_id = t.id`,
    explain: (found, expected) => `it holds ${found}, and its lines add up to ${expected}`,
  },
  {
    query: `select bank_id, 'the batch ' || name,
        (select coalesce(sum(amount_minor), 0) from entries e join lines on entry_id = e.id
         where cause_id = b.id and amount_minor > 0),
        case when status = 'paid' then replace(findings -> 'total' ->> 'amount', '.', '')::numeric else 0 end
      from batches b`,
    explain: (found, expected) => `${found} was posted, where ${expected} should have been`,
  },
  {
    query: `select bank_id, 'the month from ' || month || ' under ' || heading, sum(kept), sum(daily)
      from (
        select bank_id, business_date as month, heading, branch_id, partner_id,
               credits_minor - debits_minor as kept, 0 as daily from month_totals
        union all
        select bank_id, date_trunc('month', business_date::timestamp)::date, heading, branch_id, partner_id,
               0, credits_minor - debits_minor from day_totals) as sides
      group by bank_id, month, heading, branch_id, partner_id`,
    explain: (found, expected) => `reports show ${found}, and its days add up to ${expected}`,
  },
];

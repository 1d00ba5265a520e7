import type { Proof } from "./chart-proofs.server";

/** On a line `l` of a correspondent's account in the chart: we posted it, and no statement has been matched with it. */
export const IS_OURS_ALONE = `(l.book = 'other-banks' or l.book like 'correspondent:%')
  and (select kind not in ('statement', 'receipt') from entries where id = l.entry_id)
  and not exists (select from item_outcomes where line_id = l.id)`;

export const CLEARING_PROOFS: Proof[] = [
  {
    query: `select bank_id, 'the payment file ' || message_id, total_minor,
        (select coalesce(sum(amount_minor), 0) from outside_payments where file_id = f.id) from payment_files f`,
    explain: (found, expected) => `it asks for ${found}, and its payments add up to ${expected}`,
  },
  {
    query: `select s.bank_id, 'the statement ' || s.name, closing_minor - opening_minor,
        coalesce((select sum(open_minor) from statement_items where statement_id = s.id and not is_opening), 0)
        + coalesce((select sum(o.amount_minor) from statement_items i join item_outcomes o on item_id = i.id
            where statement_id = s.id and not is_opening and not is_undone), 0)
      from bank_statements s`,
    explain: (found, expected) => `its balance moved by ${found}, and ${expected} is accounted for`,
  },
  {
    query: `select c.bank_id, 'the account at ' || c.name,
        (select coalesce(sum(debits_minor - credits_minor), 0) from month_totals where bank_id = c.bank_id and heading = c.book),
        coalesce((select closing_minor from bank_statements where correspondent_id = c.id order by position desc limit 1), 0)
        - (select coalesce(sum(open_minor), 0) from statement_items where correspondent_id = c.id and is_opening and open_minor <> 0)
        - (select coalesce(sum(amount_minor), 0) from lines l where l.bank_id = c.bank_id and l.book = c.book and ${IS_OURS_ALONE})
      from correspondents c`,
    explain: (found, expected) =>
      `the books show ${found}, and its statements with the open items give ${expected}`,
  },
];

import { sql } from "kysely";
import { toDecimal } from "~/values/money";
import type { Database } from "~db/connection";
import { CHART_PROOFS, type Proof } from "./chart-proofs.server";
import { CLEARING_PROOFS } from "./clearing-proofs.server";
import { HOLDER_PROOFS } from "./holder-proofs.server";
import { LOAN_PROOFS } from "./loan-proofs.server";

const MOST_FAULTS = 100;

interface Fault {
  bank: string;
  decimals: number;
  subject: string;
  found: bigint;
  expected: bigint;
}

/** Each query returns the places where two figures that must agree do not. */
const PROOFS: Proof[] = [
  {
    query: `select a.bank_id, 'account ' || a.number, a.balance_minor, coalesce(l.total, 0)
      from accounts a left join (
        select account_id, sum(amount_minor) as total from lines group by 1) l on l.account_id = a.id`,
    explain: (found, expected) => `its balance is ${found}, and its lines add up to ${expected}`,
  },
  {
    query: `select a.bank_id, 'account ' || a.number, l.balance_minor, l.total
      from accounts a join (
        select account_id, balance_minor,
               sum(amount_minor) over (partition by account_id order by id) as total
        from lines where account_id is not null) l on l.account_id = a.id`,
    explain: (found, expected) =>
      `a line shows a running balance of ${found}, and should show ${expected}`,
  },
  {
    query: `select e.bank_id, 'entry ' || e.reference, l.total, 0
      from entries e join (
        select entry_id, sum(amount_minor) as total from lines group by 1) l on l.entry_id = e.id`,
    explain: (found) => `its lines add up to ${found}, not to zero`,
  },
  {
    query: "select bank_id, 'the trial balance', sum(amount_minor), 0 from lines group by 1",
    explain: (found) => `it is out by ${found}`,
  },
  ...["credits", "debits"].map((side) => ({
    query: `select bank_id, 'the ${side} of ' || business_date || ' under ' || heading, sum(kept), sum(posted)
      from (
        select bank_id, business_date, heading, branch_id, partner_id, ${side}_minor as kept, 0 as posted
        from day_totals
        union all
        select bank_id, business_date, heading, branch_id, partner_id, 0, abs(part.amount_minor)
        from lines l, parts_of(l.book, l.account_id, l.amount_minor, l.balance_minor) as part
        where part.amount_minor ${side === "credits" ? ">" : "<"} 0) as both_sides
      group by bank_id, business_date, heading, branch_id, partner_id`,
    explain: (found: string, expected: string) =>
      `reports show ${found}, and the lines add up to ${expected}`,
  })),
  {
    query: `select bank_id, 'the number of ' || status || ' accounts', sum(kept), sum(opened)
      from (
        select bank_id, branch_id, account_type_id, status, accounts as kept, 0 as opened from account_counts
        union all select bank_id, branch_id, account_type_id, status, 0, 1 from accounts) as both_sides
      group by bank_id, branch_id, account_type_id, status`,
    explain: () => "the dashboard has it wrong",
  },
  {
    query: `select a.bank_id, 'account ' || number, 1, 0
      from accounts a join customers c on c.id = customer_id left join account_names n on n.id = a.id
      where (n.branch_id, n.opened_at, n.search_text) is distinct from (a.branch_id, a.opened_at, c.search_text)`,
    explain: () => "a search would not find it by its holder's name",
  },
  ...CHART_PROOFS,
  ...LOAN_PROOFS,
  ...HOLDER_PROOFS,
  ...CLEARING_PROOFS,
  {
    query: `select p.bank_id, 'the position with ' || b.name, p.balance_minor, coalesce(l.total, 0)
      from partnerships p join banks b on b.id = p.partner_id left join (
        select bank_id, partner_id, sum(amount_minor) as total from lines
        where partner_id is not null group by 1, 2) l using (bank_id, partner_id)`,
    explain: (found, expected) => `it stands at ${found}, and its lines add up to ${expected}`,
  },
  {
    query: `select p.bank_id, 'the position with ' || b.name, p.balance_minor, -q.balance_minor
      from partnerships p join banks b on b.id = p.partner_id
      join partnerships q on q.bank_id = p.partner_id and q.partner_id = p.bank_id`,
    explain: (found, expected) => `it stands at ${found}, and the partner's books say ${expected}`,
  },
];

export interface Checked {
  faults: string[];
  counts: { banks: bigint; accounts: bigint; entries: bigint };
}

/** Proves every bank's books on one snapshot, so it is right while money is moving. */
export function checkBooks(db: Database): Promise<Checked> {
  const snapshot = db.transaction().setIsolationLevel("repeatable read").setAccessMode("read only");
  return snapshot.execute(async (transaction) => {
    const faults: string[] = [];
    for (const { query, explain } of PROOFS) {
      const { rows } = await sql<Fault>`
        select banks.name as bank, decimals, subject, found::bigint, expected::bigint
        from (${sql.raw(query)}) as proof (bank_id, subject, found, expected)
        join banks on banks.id = proof.bank_id
        where found <> expected limit ${MOST_FAULTS}`.execute(transaction);
      for (const { bank, decimals, subject, found, expected } of rows) {
        faults.push(
          `${bank}, ${subject}: ${explain(toDecimal(found, decimals), toDecimal(expected, decimals))}.`,
        );
      }
    }

    const count = (table: string) => sql<bigint>`(select count(*) from ${sql.table(table)})`;
    const counts = await transaction
      .selectNoFrom([
        count("banks").as("banks"),
        count("accounts").as("accounts"),
        count("entries").as("entries"),
      ])
      .executeTakeFirstOrThrow();
    return { faults, counts };
  });
}

import type { Proof } from "./chart-proofs.server";

export const LOAN_PROOFS: Proof[] = [
  {
    query: `select a.bank_id, 'loan ' || number, coalesce(l.owed_minor, -1), -a.balance_minor
      from accounts a left join loans l on l.id = a.id and l.branch_id = a.branch_id where kind = 'loan'`,
    explain: (found, expected) => `reports show ${found} as owed, and its balance says ${expected}`,
  },
  ...["loans", "principal_minor", "owed_minor"].map((column) => ({
    query: `select bank_id, 'the loans next due on ' || unpaid_due_on, sum(kept), sum(own)
      from (
        select bank_id, branch_id, unpaid_due_on, rescheduled, ${column} as kept, 0 as own from loan_totals
        union all
        select bank_id, branch_id, unpaid_due_on, rescheduled, 0, ${column === "loans" ? 1 : column}
        from loans where unpaid_due_on is not null) as sides
      group by bank_id, branch_id, unpaid_due_on, rescheduled`,
    explain: () => "the arrears report has their totals wrong",
  })),
  ...[
    ["write-offs", "write-off", "'loan-allowance', 'loan-losses'", "-written_off_minor"],
    ["recoveries", "recovery", "'recoveries'", "recovered_minor"],
  ].map(([subject, kind, books, recorded]) => ({
    query: `select bank_id, 'the ${subject}', abs(sum(posted)), abs(sum(own))
      from (
        select l.bank_id, amount_minor as posted, 0 as own from lines l join entries e on e.id = entry_id
        where book in (${books}) and kind = '${kind}'
          and not exists (select from entries later where later.reverses_id = e.id)
        union all select bank_id, 0, ${recorded} from loans where stage = 'written-off') as sides
      group by bank_id`,
    explain: (found: string, expected: string) =>
      `${found} was posted, and the loans' records add up to ${expected}`,
  })),
];

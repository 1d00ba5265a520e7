import { sql } from "kysely";
import type { Step } from "~/values/calendar";
import { FOREVER, valueOn } from "~/values/calendar";
import type { Database } from "~db/connection";
import type { Loan, LoanLine } from "./loans/loan-interest";
import { loanOutlook } from "./loans/loan-interest";
import { rateHistories } from "./rates.server";
import type { Outlook, Savings } from "./savings";
import { savingsOutlook } from "./savings";

/** An account with all that its interest depends on. */
export type InterestBasis = { id: string; branchId: string; balanceMinor: bigint } & (
  | ({ kind: "investment" } & Savings)
  | ({ kind: "loan" } & Loan)
);

/** Reads any number of accounts in three queries. Those that bear no interest are left out. */
export async function interestBasesOf(db: Database, ids: string[]): Promise<InterestBasis[]> {
  const accounts = await db
    .selectFrom("accounts")
    .select([
      "id",
      "branchId",
      "kind",
      "accountTypeId",
      "balanceMinor",
      "openingRate",
      "compounding",
      "posting",
      "dayCount",
      "termFrom",
      "maturesOn",
      "interestFrom",
    ])
    .where("id", "=", sql<string>`any (${ids}::uuid[])`)
    .where("interestDueOn", "is not", null)
    .execute();
  const lines = await linesOf(db, ids);
  const rates = await rateHistories(db, [
    ...new Set(accounts.map(({ accountTypeId }) => accountTypeId)),
  ]);

  return accounts.map((account): InterestBasis => {
    const own = lines.get(account.id) ?? [];
    const { kind, openingRate, maturesOn, interestFrom, balanceMinor } = account;
    if (kind === "loan")
      return { ...account, kind, rate: openingRate, start: account.termFrom, lines: own };

    const before = own[0] ? own[0].balanceMinor - own[0].amountMinor : balanceMinor;
    const balances = [
      { from: interestFrom, value: before },
      ...own.map(({ date, balanceMinor: value }) => ({ from: date, value })),
    ];
    const history = rates.get(account.accountTypeId) ?? [];
    return {
      ...account,
      kind,
      balances,
      rates: maturesOn ? fixedUntil(maturesOn, openingRate, history) : history,
    };
  });
}

export function outlookOf(account: InterestBasis, today: string): Outlook {
  return account.kind === "loan" ? loanOutlook(account, today) : savingsOutlook(account, today);
}

/** A fixed deposit keeps its opening rate until maturity, and follows its type from then on. */
function fixedUntil(
  maturesOn: string,
  openingRate: string,
  history: Step<string>[],
): Step<string>[] {
  return [
    { from: FOREVER, value: openingRate },
    { from: maturesOn, value: valueOn(history, maturesOn, openingRate) },
    ...history.filter(({ from }) => from > maturesOn),
  ];
}

/** A loan's whole history, and an investment's since its interest was last posted. */
async function linesOf(
  db: Database,
  ids: string[],
): Promise<Map<string, (LoanLine & { balanceMinor: bigint })[]>> {
  const { rows } = await sql<LoanLine & { accountId: string; balanceMinor: bigint }>`
    select a.id as account_id, l.entry_id, e.kind, e.reverses_id, l.business_date as date,
           l.amount_minor, l.balance_minor
    from accounts a
    cross join lateral (
      select * from lines
      where account_id = a.id and (a.kind = 'loan' or business_date >= a.interest_from)
      order by id) as l
    left join lateral (
      select kind, reverses_id from entries where id = l.entry_id and a.kind = 'loan' limit 1) as e on true
    where a.id = any (${ids}::uuid[])
    order by l.id`.execute(db);

  const byAccount = new Map<string, typeof rows>();
  for (const row of rows)
    byAccount.get(row.accountId)?.push(row) ?? byAccount.set(row.accountId, [row]);
  return byAccount;
}

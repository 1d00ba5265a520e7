import { sql } from "kysely";
import type { Step } from "~/values/calendar";
import { FOREVER } from "~/values/calendar";
import type { Database } from "~db/connection";
import { fixedTerms, type PastTerm } from "./fixed-terms";
import type { Loan, LoanLine } from "./loans/loan";
import { loanOutlook } from "./loans/loan-interest";
import { schedulesOf } from "./loans/schedules.server";
import { rateHistories, termHistories } from "./rates.server";
import type { Outlook, Savings } from "./savings";
import { savingsOutlook } from "./savings";

/** An account with all that its interest depends on. */
export type InterestBasis = {
  id: string;
  branchId: string;
  accountTypeId: string;
  balanceMinor: bigint;
} & (({ kind: "investment" } & Savings) | ({ kind: "loan" } & Loan));

export type LoanBasis = Extract<InterestBasis, { kind: "loan" }>;

/** Those of some accounts that are loans and have been paid out, whatever has become of them. */
export async function loansOf(db: Database, ids: string[]): Promise<LoanBasis[]> {
  if (ids.length === 0) return [];
  return (await interestBasesOf(db, ids, true)).filter((account) => account.kind === "loan");
}

/** Reads any number of accounts in a few queries. Those that bear no interest are left out. */
export async function interestBasesOf(
  db: Database,
  ids: string[],
  closedToo = false,
): Promise<InterestBasis[]> {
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
    .select([
      sql<PastTerm[] | null>`past_terms`.as("pastTerms"),
      sql<string[]>`(select tax_changed_on::text[] from customers where id = customer_id)`.as(
        "taxChangedOn",
      ),
    ])
    .where("id", "=", sql<string>`any (${ids}::uuid[])`)
    .$if(!closedToo, (query) => query.where("interestDueOn", "is not", null))
    .execute();
  const lines = await linesOf(db, ids);
  const ofKind = (wanted: string): typeof accounts =>
    accounts.filter(({ kind }) => kind === wanted);
  const typeIds = [...new Set(ofKind("investment").map(({ accountTypeId }) => accountTypeId))];
  const [rates, terms] =
    typeIds.length > 0 ? [await rateHistories(db, typeIds), await termHistories(db, typeIds)] : [];
  const schedules = await schedulesOf(
    db,
    ofKind("loan").map(({ id }) => id),
  );

  return accounts.flatMap((account): InterestBasis | [] => {
    const own = lines.get(account.id) ?? [];
    const { kind, maturesOn, balanceMinor } = account;
    if (kind === "loan") {
      const [first, ...later] = schedules.get(account.id) ?? [];
      return first ? { ...account, kind, lines: own, schedules: [first, ...later] } : [];
    }

    const moved = own.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);
    const moves = own.map(({ valueDate, date, amountMinor }) => ({
      from: valueDate ?? date,
      amountMinor,
    }));
    const balances = balancesFrom(balanceMinor - moved, moves);
    const offered = {
      rates: rates?.get(account.accountTypeId) ?? [],
      terms: terms?.get(account.accountTypeId) ?? [],
    };
    return {
      ...account,
      kind,
      balances,
      ...(maturesOn ? fixedTerms({ ...account, maturesOn }, offered) : offered),
    };
  });
}

export function outlookOf(account: InterestBasis, today: string): Outlook {
  return account.kind === "loan" ? loanOutlook(account, today) : savingsOutlook(account, today);
}

/** Closing balances, from amounts that each count from a day. */
export function balancesFrom(
  startMinor: bigint,
  moves: { from: string; amountMinor: bigint }[],
): Step<bigint>[] {
  const byDay = new Map([[FOREVER, startMinor]]);
  for (const { from, amountMinor } of moves) byDay.set(from, (byDay.get(from) ?? 0n) + amountMinor);
  let value = 0n;
  return [...byDay.keys()].sort().map((from) => {
    value += byDay.get(from) ?? 0n;
    return { from, value };
  });
}

/** A loan's whole history, and an investment's since its interest was last posted. */
async function linesOf(db: Database, ids: string[]): Promise<Map<string, LoanLine[]>> {
  const { rows } = await sql<LoanLine & { accountId: string }>`
    select a.id as account_id, l.id, l.entry_id, e.kind, e.reverses_id, l.business_date as date,
           l.amount_minor, l.value_date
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

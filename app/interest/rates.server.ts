import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Step } from "~/values/calendar";
import { FOREVER, valueOn } from "~/values/calendar";
import { plainRate } from "~/values/rate";
import type { Database } from "~db/connection";
import { type FurtherTerms, PLAIN_TERMS, type Tier } from "./terms";

/** Each type's rates in date order, the first of which has always applied. */
export async function rateHistories(
  db: Database,
  typeIds: string[],
): Promise<Map<string, Step<string>[]>> {
  const rows = await db
    .selectFrom("accountTypes")
    .leftJoin("rateChanges", "rateChanges.accountTypeId", "accountTypes.id")
    .select(["id", "interestRate", "effectiveOn", "rate"])
    .where("id", "=", sql<string>`any (${typeIds}::uuid[])`)
    .orderBy("effectiveOn")
    .execute();

  const histories = new Map<string, Step<string>[]>();
  for (const { id, interestRate, effectiveOn, rate } of rows) {
    const history = histories.get(id) ?? [{ from: FOREVER, value: plainRate(interestRate) }];
    if (effectiveOn && rate) history.push({ from: effectiveOn, value: plainRate(rate) });
    histories.set(id, history);
  }
  return histories;
}

/** The rate on a day, within a query on `account_types`. */
export function rateOn(date: string): RawBuilder<string> {
  return sql`trim_scale(coalesce(
    (select rate from rate_changes where account_type_id = account_types.id and effective_on <= ${date}
     order by effective_on desc limit 1), account_types.interest_rate))`;
}

/** Each type's further terms in date order. Most types have none. */
export async function termHistories(
  db: Database,
  typeIds: string[],
): Promise<Map<string, Step<FurtherTerms>[]>> {
  const rows = await db
    .selectFrom("savingsTerms")
    .select(["accountTypeId", "effectiveOn", "tiering", sql<Tier[]>`tiers`.as("tiers")])
    .select([
      sql<string | null>`trim_scale(tax_rate)`.as("taxRate"),
      sql<string | null>`trim_scale(overdraft_rate)`.as("overdraftRate"),
    ])
    .where("accountTypeId", "=", sql<string>`any (${typeIds}::uuid[])`)
    .orderBy("effectiveOn")
    .execute();

  const histories = new Map<string, Step<FurtherTerms>[]>();
  for (const { accountTypeId, effectiveOn, ...value } of rows)
    histories.set(accountTypeId, [
      ...(histories.get(accountTypeId) ?? []),
      { from: effectiveOn, value },
    ]);
  return histories;
}

export async function termsOn(db: Database, typeId: string, date: string): Promise<FurtherTerms> {
  return valueOn((await termHistories(db, [typeId])).get(typeId) ?? [], date, PLAIN_TERMS);
}

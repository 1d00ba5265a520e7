import type { SelectQueryBuilder } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { inMillionths } from "~/interest/arithmetic";
import { dayCount, termMonths } from "~/interest/loans/loan-fields";
import { rateOn } from "~/interest/rates.server";
import { yearlyYield } from "~/interest/savings";
import { businessDate } from "~/values/business-date";
import type { Choice } from "~/values/choice";
import { formatRate } from "~/values/format-rate";
import { rate } from "~/values/rate";
import { fold } from "~/values/search";
import { caseless, nameOf } from "~/values/text";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { DB } from "~db/tables";
import type {
  AccountKind,
  Compounding,
  DayCount,
  Frequency,
  LoanMethod,
  PostingPeriod,
} from "~db/vocabulary";
import { describeKind, USUAL_LOAN_MONTHS } from "./kinds";

export const accountTypeFields = z.object({
  name: nameOf(30, "Enter a name, such as Everyday Savings."),
  kind: z.enum(["investment", "loan"], { error: "Choose savings or a loan." }),
  interestRate: rate,
  compounding: z
    .enum(["daily", "at-posting"], { error: "Choose daily or at-posting." })
    .default("at-posting"),
  posting: z
    .enum(["monthly", "quarterly", "yearly"], { error: "Choose monthly, quarterly or yearly." })
    .default("monthly"),
  dayCount,
  termMonths: termMonths.optional(),
});

export interface AccountType {
  id: string;
  name: string;
  kind: AccountKind;
  /** The one that applies today. */
  interestRate: string;
  compounding: Compounding;
  posting: PostingPeriod;
  dayCount: DayCount;
  /** A loan's term. With one, an investment is a fixed deposit. */
  termMonths: number | null;
  method: LoanMethod;
  frequency: Frequency;
  /** A loan's usual number, where that is not what fills its term. */
  instalments: number | null;
  /** Member shares are equity, and earn dividends. */
  isShares: boolean;
  retired: boolean;
  version: number;
}

type AtBank = Pick<BankContext, "db" | "bank" | "now">;

export function accountTypesOf({
  db,
  bank,
  now,
}: AtBank): SelectQueryBuilder<DB, "accountTypes", AccountType> {
  return db
    .selectFrom("accountTypes")
    .select([
      "id",
      "name",
      "kind",
      "compounding",
      "posting",
      "dayCount",
      "termMonths",
      "method",
      "frequency",
      "instalments",
      "isShares",
      "version",
    ])
    .select([
      rateOn(businessDate(bank, now)).as("interestRate"),
      sql<boolean>`retired_at is not null`.as("retired"),
    ]);
}

export function findAccountType(context: AtBank, id: string): Promise<AccountType> {
  return accountTypesOf(context).where("id", "=", id).executeTakeFirstOrThrow();
}

export async function findOfferedType(context: AtBank, id: string): Promise<AccountType> {
  const type = await findAccountType(context, id);
  if (type.retired)
    throw new Refusal(
      "type-retired",
      `${type.name} is retired, and opens no new accounts.`,
      "accountTypeId",
    );
  return type;
}

export async function offeredTypes(context: AtBank): Promise<Choice[]> {
  const types = await accountTypesOf(context)
    .where("retiredAt", "is", null)
    .orderBy("nameKey")
    .execute();
  return types.map((type) => ({
    value: type.id,
    label: `${type.name} · ${describeKind(type)} · ${formatRate(type.interestRate, context.bank.locale)}`,
  }));
}

export function termOf({
  kind,
  termMonths: months,
}: z.output<typeof accountTypeFields>): number | null {
  return months ?? (kind === "loan" ? USUAL_LOAN_MONTHS : null);
}

/** For a loan, what its monthly instalments cost in a year. */
export function yieldOf({ kind, interestRate, ...terms }: AccountType): string {
  return yearlyYield(
    interestRate,
    kind === "loan" ? { compounding: "at-posting", posting: "monthly" } : terms,
  );
}

export async function countAccountsOfType(db: Database, id: string): Promise<bigint> {
  const { count } = await db
    .selectFrom("accountCounts")
    .select(sql<bigint>`coalesce(sum(accounts), 0)`.as("count"))
    .where("accountTypeId", "=", id)
    .executeTakeFirstOrThrow();
  return count;
}

/** The columns that hold a name, once no other account type has it. */
export async function uniqueNameColumns(
  { db, bank }: BankContext,
  name: string,
  ownId?: string,
): Promise<{ name: string; nameKey: string; searchText: string }> {
  const nameKey = caseless(name);
  await takeTurns(db, `account types of ${bank.id}`);
  const rival = await db
    .selectFrom("accountTypes")
    .select(["id", "name"])
    .where("nameKey", "=", nameKey)
    .executeTakeFirst();
  if (rival && rival.id !== ownId)
    throw new Refusal(
      "name-taken",
      `There is already an account type called ${rival.name}.`,
      "name",
    );
  return { name, nameKey, searchText: fold(name) };
}

export function refuseIfNoShares({
  kind,
  interestRate,
  termMonths: months,
}: z.output<typeof accountTypeFields>): void {
  if (kind === "loan" || months || inMillionths(interestRate) > 0n)
    throw new Refusal(
      "not-for-shares",
      "Member shares are savings with no term and a rate of 0. They earn the dividends that you declare.",
      "interestRate",
    );
}

import { z } from "zod";
import type { BankContext } from "~/access/context.server";
import { Refusal } from "~/access/problems";
import { plainRate, rate } from "~/input/rate";
import { fold } from "~/input/search";
import { caseless, text } from "~/input/text";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { AccountKind } from "~db/vocabulary";

export const accountTypeFields = z.object({
  name: text(30, "Enter a name, such as Everyday Savings."),
  kind: z.enum(["investment", "loan"], { error: "Choose investment or loan." }),
  interestRate: rate,
});

export interface AccountType {
  id: string;
  name: string;
  kind: AccountKind;
  interestRate: string;
  retired: boolean;
  version: number;
}

export async function findAccountType(db: Database, id: string): Promise<AccountType> {
  const { retiredAt, ...type } = await db
    .selectFrom("accountTypes")
    .select(["id", "name", "kind", "interestRate", "retiredAt", "version"])
    .where("id", "=", id)
    .executeTakeFirstOrThrow();
  return { ...type, interestRate: plainRate(type.interestRate), retired: retiredAt !== null };
}

export async function countAccountsOfType(db: Database, id: string): Promise<bigint> {
  const { count } = await db
    .selectFrom("accounts")
    .select(db.fn.countAll<bigint>().as("count"))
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
  if (rival && rival.id !== ownId) {
    throw new Refusal(
      "name-taken",
      `There is already an account type called ${rival.name}.`,
      "name",
    );
  }
  return { name, nameKey, searchText: fold(name) };
}

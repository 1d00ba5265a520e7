import { z } from "zod";
import type { BankContext } from "~/access/context.server";
import { Refusal } from "~/access/problems";
import { plainRate, rate } from "~/input/rate";
import { fold } from "~/input/search";
import { caseless, text } from "~/input/text";
import type { Choice } from "~/ui/choice";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { AccountKind } from "~db/vocabulary";
import { KIND_LABELS } from "./kinds";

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

export async function findOfferedType(db: Database, id: string): Promise<AccountType> {
  const type = await findAccountType(db, id);
  if (type.retired)
    throw new Refusal(
      "type-retired",
      `${type.name} is retired, and opens no new accounts.`,
      "accountTypeId",
    );
  return type;
}

export async function offeredTypes(db: Database): Promise<Choice[]> {
  const types = await db
    .selectFrom("accountTypes")
    .select(["id", "name", "kind", "interestRate"])
    .where("retiredAt", "is", null)
    .orderBy("nameKey")
    .execute();
  return types.map(({ id, name, kind, interestRate }) => ({
    value: id,
    label: `${name} · ${KIND_LABELS[kind]} · ${plainRate(interestRate)}%`,
  }));
}

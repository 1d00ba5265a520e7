import { sql } from "kysely";
import { z } from "zod";
import type { BankContext, ListContext } from "~/access/model/context";
import { InvalidInput } from "~/access/model/problems";
import type { Choice } from "~/values/choice";
import { fold } from "~/values/search";
import { caseless, nameOf, postalAddress, text } from "~/values/text";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";

export const branchFields = z.object({
  name: nameOf(60, "Enter the branch's name."),
  code: text(16, "Enter a short code, such as HQ."),
  address: postalAddress,
});
type BranchFields = z.output<typeof branchFields>;

export interface Branch extends BranchFields {
  id: string;
  version: number;
  suspended: boolean;
}

export function findBranch(db: Database, id: string): Promise<Branch> {
  return db
    .selectFrom("branches")
    .select([
      "id",
      "name",
      "code",
      "address",
      "version",
      sql<boolean>`suspended_at is not null`.as("suspended"),
    ])
    .where("id", "=", id)
    .executeTakeFirstOrThrow();
}

/** The branches at which the caller holds the operation's permission. */
export function branchChoices({ db, scope }: ListContext): Promise<Choice[]> {
  return db
    .selectFrom("branches")
    .select(["id as value", "name as label"])
    .where(scope({ branch: "branches.id" }))
    .orderBy("nameKey")
    .execute();
}

/** The columns to store, once no other branch has the name or the code. */
export async function uniqueBranchColumns(
  { db, bank }: BankContext,
  { name, code, address }: BranchFields,
  ownId?: string,
): Promise<BranchFields & { nameKey: string; codeKey: string; searchText: string }> {
  const keys = { nameKey: caseless(name), codeKey: caseless(code) };
  await takeTurns(db, `branches of ${bank.id}`);
  const rivals = await db
    .selectFrom("branches")
    .select(["id", "name", "code", "nameKey", "codeKey"])
    .where((eb) => eb.or(keys))
    .execute();

  const faults: Record<string, string> = {};
  for (const rival of rivals.filter(({ id }) => id !== ownId)) {
    if (rival.nameKey === keys.nameKey)
      faults.name = `There is already a branch called ${rival.name}.`;
    if (rival.codeKey === keys.codeKey)
      faults.code = `Branch code ${rival.code} is already used by ${rival.name}.`;
  }
  if (Object.keys(faults).length > 0) throw new InvalidInput(faults);
  return { name, code, address, ...keys, searchText: fold(name, code, address) };
}

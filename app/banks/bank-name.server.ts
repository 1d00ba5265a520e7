import { sql } from "kysely";
import { Refusal } from "~/access/model/problems";
import { caseless } from "~/values/text";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";

export async function isBankNameTaken(
  db: Database,
  name: string,
  ownId?: string,
): Promise<boolean> {
  const { rows } = await sql<{
    id: string | null;
  }>`select bank_with_name(${caseless(name)}) as id`.execute(db);
  const holder = rows[0]?.id;
  return Boolean(holder) && holder !== ownId;
}

/** Refuses a name that another bank has, and keeps others from taking it until the commit. */
export async function claimBankName(
  db: Database,
  name: string,
  field: string,
  ownId?: string,
): Promise<void> {
  await takeTurns(db, `bank name ${caseless(name)}`);
  if (await isBankNameTaken(db, name, ownId)) {
    throw new Refusal("name-taken", `Another bank here is already called ${name}.`, field);
  }
}

import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import type { Entry } from "~/ledger/entry";
import type { Database } from "~db/connection";

/** A row of a count: so many of a note or coin, or with no `pieces` one other amount. */
export interface Counted {
  valueMinor: string;
  pieces: number | null;
}

export function tillsOf(db: Database) {
  const nameOf = (column: string) =>
    sql<string | null>`(select name from logins where id = ${sql.ref(column)})`;
  return db
    .selectFrom("tills")
    .innerJoin("branches", "branches.id", "tills.branchId")
    .select([
      "tills.id",
      "branchId",
      "tellerId",
      "countedBy",
      "openedAt",
      "closedAt",
      "closedOn",
      "balanceMinor",
      "countedMinor",
      "differenceMinor",
      "signedNote",
      "branches.name as branchName",
    ])
    .select([
      sql<Counted[] | null>`counted`.as("counted"),
      nameOf("tellerId").as("teller"),
      nameOf("countedBy").as("counter"),
      nameOf("signedBy").as("signer"),
    ]);
}

export async function findTill(db: Database, id: string) {
  return tillsOf(db).where("tills.id", "=", id).executeTakeFirstOrThrow();
}

export function refuseIfClosed({ closedAt }: { closedAt: Date | null }): void {
  if (closedAt)
    throw new Refusal("till-closed", "This till has been counted and closed. Open a new one.");
}

export function refuseUnlessOwn({ caller }: BankContext, { tellerId }: { tellerId: string }): void {
  if (tellerId !== caller.id) throw new Forbidden("not-own-till", "This is a colleague's till.");
}

/** An amount into a till if positive, and out of it if negative. */
export function tillEntry(
  { id, branchId }: { id: string; branchId: string },
  book: string,
  inMinor: bigint,
  description: string,
): Entry {
  return {
    kind: "till",
    lines: [
      { book: "till", tillId: id, branchId, amountMinor: -inMinor, description },
      { book, branchId, amountMinor: inMinor, description },
    ],
  };
}

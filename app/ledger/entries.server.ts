import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Database } from "~db/connection";
import type { EntryKind } from "~db/vocabulary";
import type { Line } from "./entry";

export interface PostedEntry {
  id: string;
  kind: EntryKind;
  reference: string;
  date: string;
  remarks: string | null;
  reason: string | null;
  counterpartId: string | null;
  /** The member of staff who posted it. Null for a customer, another bank or the day close. */
  postedBy: string | null;
  reversed: boolean;
  lines: Line[];
}

/** An entry as its own bank's staff see it. */
export async function findEntry(db: Database, id: string): Promise<PostedEntry> {
  const entry = await db
    .selectFrom("entries")
    .leftJoin("logins", "logins.id", "entries.postedBy")
    .select([
      "entries.id",
      "entries.kind",
      "reference",
      "businessDate as date",
      "remarks",
      "reason",
      "counterpartId",
      "logins.name as postedBy",
      isReversed.as("reversed"),
    ])
    .where("entries.id", "=", id)
    .executeTakeFirstOrThrow();
  const lines = await db
    .selectFrom("lines")
    .select([
      "book",
      "accountId",
      "branchId",
      "partnerId",
      "tillId",
      "valueDate",
      "amountMinor",
      "description",
    ])
    .where("entryId", "=", id)
    .orderBy("id")
    .$castTo<Line>()
    .execute();
  return { ...entry, lines };
}

export const isReversed: RawBuilder<boolean> = sql`exists (select from entries as later where later.reverses_id = entries.id)`;

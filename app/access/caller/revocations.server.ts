import { type RawBuilder, sql } from "kysely";
import type { Database } from "~db/connection";
import { deferred, type Slots } from "~db/prepared";
import { pooledWrite } from "~db/shared-transaction";
import type { Person, Revocations } from "../model/person";

/** Reads those of a login or a key within the query that reads its rights. */
export function revocationsAsJson(holderId: string): RawBuilder<Revocations> {
  return sql`revocations_of(${sql.ref(holderId)})`;
}

const confirm = deferred(
  "write",
  (_db, { seen }: Slots<{ seen: string }>) => sql`select confirm_rights(${seen})`,
);
const confirmAll = pooledWrite<Revocations>((db, rows) =>
  confirm(db, { seen: JSON.stringify(rows) }),
);

/** Fails the transaction if they have lost anything since they were read, and keeps that from happening before its commit. */
export async function confirmRights(db: Database, person: Person | null): Promise<void> {
  if (person?.revocations) await confirmAll(db, person.revocations);
}

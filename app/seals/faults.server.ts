import { sql } from "kysely";

export const MOST_FAULTS = 20;

/** Within a query on a table called `link`. A record that is gone can be named only by its id. */
export const NAME = sql<string>`coalesce(
  (select 'entry ' || reference || ' of ' || business_date from entries where id = link.entry_id),
  (select 'audit record ' || id || ' (' || operation || ')' from audit_records where id = link.audit_id),
  'entry ' || link.entry_id, 'audit record ' || link.audit_id)`;

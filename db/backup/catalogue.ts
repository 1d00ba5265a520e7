import { sql } from "kysely";
import type { Database } from "../connection";
import { MIGRATIONS_TABLE } from "../migrate";

export interface Table {
  name: string;
  /** Without generated columns, which the database works out again. */
  columns: string[];
}

export interface Sequence {
  name: string;
  lastValue: string;
}

const ourTables = sql`
  select oid, relname from pg_class c
  where relnamespace = current_schema()::regnamespace and relkind = 'r'
    and not starts_with(relname, ${MIGRATIONS_TABLE})
    and not exists (
      select from pg_depend where classid = c.tableoid and objid = c.oid and deptype = 'e')`;

/** Every table that holds data, but for an extension's own and the record of migrations. */
export async function tablesIn(db: Database): Promise<Table[]> {
  const { rows } = await sql<Table>`
    select relname as name, array(
      select attname::text from pg_attribute
      where attrelid = t.oid and attnum > 0 and not attisdropped and attgenerated = ''
      order by attnum) as columns
    from (${ourTables}) as t order by relname`.execute(db);
  return rows;
}

/** Sequences ignore snapshots, so these values are at least as high as any in the rows. */
export async function usedSequencesIn(db: Database): Promise<Sequence[]> {
  const { rows } = await sql<Sequence>`
    select sequencename as name, last_value::text as "lastValue" from pg_sequences
    where schemaname = current_schema() and last_value is not null order by 1`.execute(db);
  return rows;
}

/**
 * What is in the way of a load, each with the statements that lift it and put it back. Triggers
 * have already had their effect on the rows, foreign keys may form cycles, and a constraint that
 * was never validated may not hold for old rows. An index is quicker to build afterwards.
 * `session_replication_role` would take a superuser, and would leave the keys unproved.
 */
export async function obstaclesIn(db: Database): Promise<{ lift: string; putBack: string }[]> {
  const { rows } = await sql<{ lift: string; putBack: string }>`
    with ours as (${ourTables})
    select 1 as turn, format('drop index %s', indexrelid::regclass) as lift,
           pg_get_indexdef(indexrelid) as "putBack"
    from pg_index join ours on ours.oid = indrelid
    where not indisunique and not indisexclusion
      and not exists (select from pg_inherits where inhrelid = indexrelid)
    union all
    select 2, format('alter table %s drop constraint %I', conrelid::regclass, conname),
           format('alter table %s add constraint %I %s', conrelid::regclass, conname,
                  pg_get_constraintdef(oid))
    from pg_constraint
    where connamespace = current_schema()::regnamespace and conrelid <> 0 and conparentid = 0
      and (contype = 'f' or not convalidated)
    union all
    select 3, format('alter table %I disable trigger %I', relname, tgname),
           format('alter table %I enable %s trigger %I', relname,
                  case tgenabled when 'A' then 'always' end, tgname)
    from pg_trigger join ours on ours.oid = tgrelid
    where not tgisinternal and tgenabled in ('O', 'A')
    order by turn`.execute(db);
  return rows;
}

import { type CompiledQuery, type RawBuilder, sql } from "kysely";
import type { Database } from "./connection";
import type { Deferral } from "./driver";

/** Stands in a query for each of the values that it will be run with. */
export type Slots<Values> = {
  [Name in keyof Values]-?: RawBuilder<Exclude<Values[Name], undefined>>;
};

type Build<Values, Row> = (
  db: Database,
  slots: Slots<Values>,
) => { compile(db: Database): CompiledQuery<Row> };

class Slot {
  constructor(readonly name: string) {}
}

let statements = 0;

/**
 * A query that Kysely builds once, and that PostgreSQL plans once for each connection. One plan then
 * serves every bank and every value, so this is for look-ups by key and never for lists.
 */
export function prepared<Values extends object, Row>(
  build: Build<Values, Row>,
  deferred?: Deferral,
): (db: Database, values: Values) => Promise<Row[]> {
  const name = `counterfoil_${++statements}`;
  const slots = new Proxy({}, { get: (_slots, slot) => sql`${new Slot(String(slot))}` });
  let compiled: CompiledQuery<Row> | undefined;

  return async (db, values) => {
    compiled ??= build(db, slots as Slots<Values>).compile(db);
    const parameters = compiled.parameters.map((parameter) =>
      parameter instanceof Slot ? Reflect.get(values, parameter.name) : parameter,
    );
    const query = { ...compiled, parameters, name, deferred };
    return (await db.executeQuery<Row>(query)).rows;
  };
}

/**
 * A prepared statement whose answer nobody needs. In a transaction it costs no round trip: it goes
 * ahead of the next statement, and if it fails then so do that one and the transaction.
 */
export function deferred<Values extends object>(
  kind: Deferral,
  build: Build<Values, unknown>,
): (db: Database, values: Values) => Promise<void> {
  const run = prepared(build, kind);
  return async (db, values) => void (await run(db, values));
}

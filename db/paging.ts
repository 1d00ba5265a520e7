import { type Expression, type SelectQueryBuilder, sql } from "kysely";
import { z } from "zod";

export const PAGE_ROWS = 25;

const sortKeys = {
  text: z.string().regex(/^[^\0]*$/),
  bigint: z.string().regex(/^-?\d{1,18}$/),
  date: z.iso.date().regex(/^[1-9]/),
  timestamptz: z.iso.datetime({ offset: true }).regex(/^[1-9].*[+-](0\d|1[0-4]):\d\d$/),
};

export interface Order {
  by: Expression<unknown>;
  type: keyof typeof sortKeys;
  descending?: boolean;
}

export interface Cursors {
  after?: string | undefined;
  before?: string | undefined;
  limit?: number | undefined;
}

export interface Paged<Row> {
  rows: Row[];
  next: string | null;
  previous: string | null;
}

/**
 * One page of a query, found by key so that the last page costs what the first does.
 * A cursor that cannot be read gives the first page.
 */
export async function pageOf<Schema, Tables extends keyof Schema, Row extends { id: string }>(
  query: SelectQueryBuilder<Schema, Tables, Row>,
  /** Breaks ties. Null where the order has none. */
  id: Expression<unknown> | null,
  order: Order,
  cursors: Cursors,
): Promise<Paged<Row>> {
  const { limit = PAGE_ROWS } = cursors;
  const { sorted, from, backwards } = fromCursor(query, id, order, cursors);
  const found = await sorted
    .select(sql<string>`to_json(${order.by}) #>> '{}'`.as("sortKey"))
    .limit(limit + 1)
    .$castTo<Row & { sortKey: string }>()
    .execute();

  const more = found.length > limit;
  const rows = found.slice(0, limit);
  if (backwards) rows.reverse();
  return {
    rows,
    next: backwards || more ? writeCursor(rows.at(-1)) : null,
    previous: (backwards ? more : from !== null) ? writeCursor(rows[0]) : null,
  };
}

/** A query in its order, from a cursor on. */
export function fromCursor<Schema, Tables extends keyof Schema, Row>(
  query: SelectQueryBuilder<Schema, Tables, Row>,
  id: Expression<unknown> | null,
  order: Order,
  { after, before }: Cursors,
): {
  sorted: SelectQueryBuilder<Schema, Tables, Row>;
  from: [string, string] | null;
  backwards: boolean;
} {
  const from = readCursor(before ?? after, order, id ? z.uuid() : z.string());
  const backwards = from !== null && before !== undefined;
  const descending = (order.descending ?? false) !== backwards;
  const direction = descending ? "desc" : "asc";
  const past = sql.raw(descending ? "<" : ">");
  const key = sql`${from?.[0]}::${sql.raw(order.type)}`;
  const beyond = id
    ? sql<boolean>`(${order.by}, ${id}) ${past} (${key}, ${from?.[1]}::uuid)`
    : sql<boolean>`${order.by} ${past} ${key}`;

  const sorted = (from ? query.where(beyond) : query).orderBy(order.by, direction);
  return { sorted: id ? sorted.orderBy(id, direction) : sorted, from, backwards };
}

function writeCursor(row: { id: string; sortKey: string } | undefined): string | null {
  return row ? Buffer.from(JSON.stringify([row.sortKey, row.id])).toString("base64url") : null;
}

/** Whether it has a cursor's form, for callers who must not be sent back to the first page unawares. */
export function isCursor(cursor: unknown): boolean {
  return typeof cursor === "string" && readCursor(cursor, { type: "text" }, z.string()) !== null;
}

function readCursor(
  cursor: string | undefined,
  order: Pick<Order, "type">,
  id: z.ZodType<string>,
): [string, string] | null {
  if (!cursor) return null;
  try {
    const parts: unknown = JSON.parse(Buffer.from(cursor, "base64url").toString());
    return z.tuple([sortKeys[order.type], id]).parse(parts);
  } catch {
    return null;
  }
}

import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import type { Order } from "~db/paging";
import { patternsFor } from "./search";

const ROWS = "A page holds from 1 to 100 rows.";

export const searchText = z
  .string()
  .overwrite((typed) => typed.replace(/\p{Cc}/gu, " ").trim())
  .max(200, "Search for at most 200 characters.")
  .default("");

/** What every list reads from its address. */
export const listQuery = {
  q: searchText,
  after: z.string().optional(),
  before: z.string().optional(),
  limit: z.coerce.number({ error: ROWS }).int(ROWS).min(1, ROWS).max(100, ROWS).optional(),
};

/** Reads "name" or "-name" as one of the given orders. Anything else is the usual order. */
export function sortedBy(usual: string, orders: Record<string, Order>): z.ZodType<Order> {
  const known = new Map(
    Object.entries(orders).flatMap(([name, order]): [string, Order][] => [
      [name, order],
      [`-${name}`, { ...order, descending: true }],
    ]),
  );
  const fallback = known.get(usual);
  if (!fallback) throw new Error(`${usual} is not among the orders`);
  return z
    .string()
    .default(usual)
    .transform((name) => known.get(name) ?? fallback);
}

/** Rows whose folded column holds every word of the search. For tables too small to need an index. */
export function matching(column: string | RawBuilder<string>, search: string): RawBuilder<boolean> {
  if (search === "") return sql`true`;
  return matchingBare(sql`bare(${typeof column === "string" ? sql.ref(column) : column})`, search);
}

/** The same for a customer's text, which is stored without punctuation. */
export function matchingBare(text: RawBuilder<string>, search: string): RawBuilder<boolean> {
  return sql`${text} like all (${patternsFor(search)}::text[])`;
}

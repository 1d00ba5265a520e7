import { type RawBuilder, type SelectQueryBuilder, sql } from "kysely";
import { z } from "zod";
import { callersBank, type ListContext } from "~/access/model/context";
import { BRANCHES_OF_CUSTOMER } from "~/access/model/records.server";
import { listOperation } from "~/access/operation.server";
import { asText, csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import { listQuery, matchingBare } from "~/values/list-query.server";
import { patternsFor } from "~/values/search";
import { type Cursors, fromCursor, type Order, PAGE_ROWS, type Paged, pageOf } from "~db/paging";
import type { DB } from "~db/tables";
import { CUSTOMER_COLUMNS, type Customer } from "./customers.server";

const ID = sql.ref("customers.id");
const BY_NAME: Order = { by: sql.ref("sortName"), type: "text" };
const NEWEST_FIRST: Order = { by: sql.ref("createdAt"), type: "timestamptz", descending: true };
const MOST_TRIED = 5000;
const ROWS_A_BATCH = 500;

/** Within a query on `customers`. As a value, it is asked of each row in turn, and so keeps their order. */
const isInScope = ({ scope }: ListContext): RawBuilder<boolean> => sql`(
  select true from (${sql.raw(BRANCHES_OF_CUSTOMER)}) as theirs
  where ${scope({ branch: "theirs.branchId" }, "customer.view")} limit 1)`;

function customersOf(context: ListContext): SelectQueryBuilder<DB, "customers", Customer> {
  return context.db
    .selectFrom("customers")
    .select(CUSTOMER_COLUMNS)
    .where("bankId", "=", callersBank(context).id)
    .where("erasedAt", "is", null)
    .where(isInScope(context));
}

const matches = (search: string): RawBuilder<boolean> =>
  search === ""
    ? sql`true`
    : sql`customers.id = any (array(select search_customers(${patternsFor(search)})))`;

/** A page of a common name is found among the next few thousand far sooner than by gathering all who have it. */
async function nearby(
  context: ListContext,
  search: string,
  cursors: Cursors,
): Promise<RawBuilder<boolean> | null> {
  const { db } = context;
  const all = db
    .selectFrom("customers")
    .select(["id", "searchText"])
    .where("bankId", "=", callersBank(context).id);
  const next = fromCursor(all, ID, NEWEST_FIRST, cursors).sorted.limit(MOST_TRIED);
  const { rows } = await sql<{ id: string; isLast: boolean }>`
    select id, tried = ${MOST_TRIED} as is_last
    from (select *, row_number() over () as tried from ${next} as next) as customers
    where case when ${matchingBare(sql.ref("searchText"), search)} then ${isInScope(context)} end or tried = ${MOST_TRIED}
    limit ${(cursors.limit ?? PAGE_ROWS) + 1}`.execute(db);
  return rows.some(({ isLast }) => isLast)
    ? null
    : sql`customers.id = any (${rows.map(({ id }) => id)}::uuid[])`;
}

/** All of them by name, or those that match with the newest first. */
export async function pageOfCustomers(
  context: ListContext,
  { q, ...cursors }: Cursors & { q: string },
): Promise<Paged<Customer>> {
  if (q === "") return pageOf(customersOf(context), ID, BY_NAME, cursors);
  const near = /[\p{Nd}@]/u.test(q) ? null : await nearby(context, q, cursors);
  // Hidden behind an expression, the order cannot tempt the planner to read every customer.
  const order = { ...NEWEST_FIRST, by: sql`(created_at + interval '0')` };
  return pageOf(customersOf(context).where(near ?? matches(q)), ID, order, cursors);
}

export const browseCustomers = listOperation({
  name: "customer.browse",
  permission: "customer.view",
  input: z.object(listQuery),
  async run(context) {
    const { rows, ...cursors } = await pageOfCustomers(context, context.input);
    return {
      locale: callersBank(context).locale,
      customers: {
        ...cursors,
        rows: rows.map(({ loginId, ...one }) => ({ ...one, online: loginId !== null })),
      },
    };
  },
});

/** For programs, which read to the end, and always by name. */
export const listCustomers = listOperation({
  name: "customer.list",
  permission: "customer.view",
  input: z.object(listQuery),
  run: (context) =>
    pageOf(customersOf(context).where(matches(context.input.q)), ID, BY_NAME, context.input),
});

interface Batch {
  rows: Customer[];
  next: Record<string, string> | null;
}

export const exportCustomers = listOperation({
  name: "customer.export-list",
  permission: "customer.view",
  input: z.object({ q: listQuery.q, afterCustomer: z.string().optional() }),
  async run(context): Promise<Batch> {
    const { q, afterCustomer: after } = context.input;
    const { rows, next } = await pageOf(customersOf(context).where(matches(q)), ID, BY_NAME, {
      after,
      limit: ROWS_A_BATCH,
    });
    return { rows, next: next ? { afterCustomer: next } : null };
  },
});

const HEADER = ["Name", "Kind", "Identity number", "Date of birth", "Email", "Phone", "Address"];

export const customersCsv: FileWriter<Batch> = (_first, batches) =>
  csvDownload("customers.csv", HEADER, batches, ({ rows }) =>
    rows.map((one) =>
      [
        one.name,
        one.customerKind,
        one.identityNumber,
        one.dateOfBirth,
        one.email,
        one.phone,
        one.address,
      ].map(asText),
    ),
  );

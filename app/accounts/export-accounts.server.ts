import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { asText, csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import { toDecimal } from "~/values/money";
import { pageOf } from "~db/paging";
import {
  accountFilters,
  filteredAccounts,
  parentColumn,
  withHolders,
} from "./filtered-accounts.server";

const ROWS_A_BATCH = 500;

interface Batch {
  rows: string[][];
  next: Record<string, string> | null;
}

export const exportAccounts = listOperation({
  name: "account.export",
  permission: "account.list",
  input: z.object({ ...accountFilters, afterAccount: z.string().optional() }),
  async run(context): Promise<Batch> {
    const { input, caller } = context;
    // Customers get no contact details: an account that is shared with them is someone else's.
    const forStaff = (column: string): RawBuilder<string | null> =>
      caller.bank ? sql.ref(column) : sql`null`;
    const query = withHolders(await filteredAccounts(context, input))
      .select([
        "accounts.id",
        "number",
        "customers.name",
        parentColumn("branches", "code").as("code"),
        parentColumn("accountTypes", "name").as("typeName"),
        "status",
        "balanceMinor",
        parentColumn("banks", "decimals").as("decimals"),
      ])
      .select([
        forStaff("customers.email").as("email"),
        forStaff("customers.identityNumber").as("identityNumber"),
      ]);
    const { rows: accounts, next } = await pageOf(
      query,
      sql.ref("accounts.id"),
      { by: sql.ref("accounts.openedAt"), type: "timestamptz" },
      { after: input.afterAccount, limit: ROWS_A_BATCH },
    );

    return {
      rows: accounts.map(
        ({
          number,
          name,
          email,
          identityNumber,
          code,
          typeName,
          status,
          balanceMinor,
          decimals,
        }) => [
          number,
          ...[name, email, identityNumber, code, typeName].map(asText),
          status,
          toDecimal(balanceMinor, decimals),
        ],
      ),
      next: next ? { afterAccount: next } : null,
    };
  },
});

const HEADER = [
  "Number",
  "Name",
  "Email",
  "Identity number",
  "Branch code",
  "Account type",
  "Status",
  "Balance",
];

export const accountsCsv: FileWriter<Batch> = (_first, batches) =>
  csvDownload("accounts.csv", HEADER, batches, ({ rows }) => rows);

import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import type { Caller } from "~/access/caller.server";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references";
import { branchChoices } from "~/banks/branches/branches.server";
import { listQuery, matching, sortedBy } from "~/input/list-query.server";
import { patternsFor } from "~/input/search";
import { money } from "~/ledger/money";
import { pageOf } from "~db/paging";
import { ACCOUNT_STATUSES } from "~db/vocabulary";
import { accountNumber, withoutSeparators } from "./account-number";

const sort = sortedBy("-opened", {
  opened: { by: sql.ref("accounts.openedAt"), type: "timestamptz" },
  holder: { by: sql.ref("customers.sortName"), type: "text" },
  balance: { by: sql.ref("accounts.balanceMinor"), type: "bigint" },
});

export const listAccounts = listOperation({
  name: "account.list",
  input: z.object({
    ...listQuery,
    sort,
    status: z.enum(ACCOUNT_STATUSES).optional().catch(undefined),
    branchId: ref("branch").optional(),
  }),
  async run(context) {
    const { db, input, caller, scope } = context;
    const query = db
      .selectFrom("accounts")
      .innerJoin("banks", "banks.id", "accounts.bankId")
      .innerJoin("branches", "branches.id", "accounts.branchId")
      .innerJoin("customers", "customers.id", "accounts.customerId")
      .innerJoin("accountTypes", "accountTypes.id", "accounts.accountTypeId")
      .select([
        "accounts.id",
        "number",
        "status",
        "balanceMinor",
        "openedOn",
        "currency",
        "decimals",
        "locale",
      ])
      .select([
        "banks.name as bankName",
        "branches.name as branchName",
        "customers.name as holderName",
        "accountTypes.name as typeName",
      ])
      .where(scope({ branch: "accounts.branchId", account: "accounts.id" }))
      .where(found(caller, input.q))
      .where((eb) => eb.and({ status: input.status, branchId: input.branchId }));
    const { rows, ...cursors } = await pageOf(query, sql.ref("accounts.id"), input.sort, input);

    const nominated = caller.permits.filter(({ permission }) => permission === "nominee");
    return {
      accounts: {
        ...cursors,
        rows: rows.map(({ balanceMinor, currency, decimals, locale, ...account }) => ({
          ...account,
          balance: money(balanceMinor, { currency, decimals, locale }),
          shared: nominated.some(({ entityId }) => entityId === account.id),
        })),
      },
      branches: await branchChoices(context),
      hint: rows.length === 0 ? slipIn(input.q) : null,
    };
  },
});

/** By the holder's name, email or identity number, or by an account number or its last digits. */
function found(caller: Caller, search: string): RawBuilder<boolean> {
  if (search === "") return sql`true`;
  const digits = withoutSeparators(search);
  const numberPattern = /^\d+$/.test(digits) ? `%${digits}` : null;
  return caller.bank
    ? sql`accounts.id in (select search_accounts(${patternsFor(search)}, ${numberPattern}))`
    : sql`(accounts.number like ${numberPattern}
        or ${matching("customers.sortName", search)} or ${matching("accountTypes.searchText", search)})`;
}

function slipIn(search: string): string | null {
  if (!/^\d{12}$/.test(withoutSeparators(search))) return null;
  return accountNumber.safeParse(search).error?.issues[0]?.message ?? null;
}

import { sql } from "kysely";
import { z } from "zod";
import type { ListContext } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { branchChoices } from "~/banks/branches/branches.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { withBalances } from "~/ledger/available";
import { spendingColumns } from "~/ledger/spending.server";
import { accountNumber, withoutSeparators } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import { listQuery, sortedBy } from "~/values/list-query.server";
import { pageOf } from "~db/paging";
import {
  accountFilters,
  branchName,
  denomination,
  filteredAccounts,
  holderName,
  parentColumn,
  typeName,
  withHolders,
} from "./filtered-accounts.server";
import { homeOf } from "./home.server";
import { nearbyMatches } from "./nearby-matches.server";

const OPENED = sql.ref("accounts.openedAt");
const HOLDER = sql.ref("customers.sortName");

const sort = sortedBy("-opened", {
  opened: { by: OPENED, type: "timestamptz" },
  holder: { by: HOLDER, type: "text" },
  balance: { by: sql.ref("accounts.balanceMinor"), type: "bigint" },
});

export const accountQuery = z.object({ ...listQuery, ...accountFilters, sort });

export const listAccounts = listOperation({
  name: "account.list",
  input: accountQuery,
  async run(context) {
    const list = await pageOfAccounts(context, context.input);
    return {
      ...list,
      branches: await branchChoices(context),
      home: context.caller.bank ? null : await homeOf(context, list.accounts.rows),
    };
  },
});

export async function pageOfAccounts(context: ListContext, input: z.output<typeof accountQuery>) {
  const { caller } = context;
  const mayBeCommon =
    caller.bank && input.sort.by === OPENED && !input.status && /^[^\p{Nd}@]+$/u.test(input.q);
  const nearby = mayBeCommon ? await nearbyMatches(context, input, input.sort) : null;
  const query = (await filteredAccounts(context, input, nearby))
    .$if(input.sort.by === HOLDER, withHolders)
    .select([
      "accounts.id",
      "customerId",
      "branchId",
      "accounts.bankId",
      "isShared",
      "maturesOn",
      "number",
      "status",
      "balanceMinor",
      "openedOn",
      "accounts.kind",
      holderName,
    ])
    .select([...spendingColumns, parentColumn("banks", "timeZone").as("timeZone")])
    .select([parentColumn("banks", "name").as("bankName"), branchName, typeName, denomination]);
  const { rows, ...cursors } = await pageOf(query, sql.ref("accounts.id"), input.sort, input);

  const nominated = caller.permits.filter(({ permission }) => permission === "nominee");
  return {
    accounts: {
      ...cursors,
      rows: (await withLoanMarks(context, rows)).map(
        ({ denomination: ofBank, timeZone, ...account }) => ({
          ...withBalances(
            account,
            ofBank,
            businessDate({ timeZone, earliestDate: null }, context.now),
          ),
          shared: nominated.some(({ entityId }) => entityId === account.id),
        }),
      ),
    },
    searched: input.q,
    hint: rows.length === 0 ? slipIn(input.q) : null,
  };
}

function slipIn(search: string): string | null {
  if (!/^\d{12}$/.test(withoutSeparators(search))) return null;
  return accountNumber.safeParse(search).error?.issues[0]?.message ?? null;
}

import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findAccount } from "~/accounts/accounts.server";
import { pageOfHistory } from "~/accounts/history.server";
import { CUSTOMER_COLUMNS, findCustomer } from "~/customers/customers.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { withBalances } from "~/ledger/available";
import { accountTypesOf, yieldOf } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { period } from "~/values/day";
import { listQuery } from "~/values/list-query.server";
import { patternsFor } from "~/values/search";
import { pageOf } from "~db/paging";

/** Reads that only programs make. Pages get the same records within larger views. */

export const listCustomers = listOperation({
  name: "customer.list",
  permission: "customer.view",
  input: z.object(listQuery),
  run({ db, input, scope }) {
    const query = db
      .selectFrom("customers")
      .select(CUSTOMER_COLUMNS)
      .where(({ exists, selectFrom }) =>
        exists(
          selectFrom("accounts")
            .select("accounts.id")
            .whereRef("customerId", "=", "customers.id")
            .where(scope({ branch: "accounts.branchId" })),
        ),
      )
      .$if(input.q !== "", (all) =>
        all.where("id", "in", sql<string>`(select search_customers(${patternsFor(input.q)}))`),
      );
    return pageOf(query, sql.ref("customers.id"), { by: sql.ref("sortName"), type: "text" }, input);
  },
});

export const readCustomer = operation({
  name: "customer.read",
  permission: "customer.view",
  reads: true,
  input: z.object({ customerId: ref("customer") }),
  run: ({ db, input }) => findCustomer(db, input.customerId),
});

export const readAccount = operation({
  name: "account.read",
  permission: "account.view",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run({ db, now, input, bank }) {
    const { requestedMinor, ...account } = await findAccount(db, input.accountId);
    const [marked] = await withLoanMarks({ db, now }, [account]);
    return { ...withBalances(account, bank, businessDate(bank, now)), loan: marked?.loan ?? null };
  },
});

export const listTransactions = operation({
  name: "account.list-transactions",
  permission: "account.view",
  reads: true,
  input: period.safeExtend({ accountId: ref("account"), ...listQuery }),
  run: ({ db, input, bank }) => pageOfHistory(db, input, bank),
});

export const listPublicBranches = listOperation({
  name: "bank.list-public-branches",
  permission: "bank.view-public",
  input: z.object({}),
  run: async ({ db, scope }) => ({
    data: await db
      .selectFrom("branches")
      .select(["id", "name", "code", "address"])
      .where(scope({ branch: "id" }))
      .orderBy("nameKey")
      .execute(),
  }),
});

export const listPublicRates = listOperation({
  name: "bank.list-public-rates",
  permission: "bank.view-public",
  input: z.object({}),
  async run(context) {
    const types = await accountTypesOf({ ...context, bank: callersBank(context) })
      .where("retiredAt", "is", null)
      .orderBy("nameKey")
      .execute();
    return { data: types.map((type) => ({ ...type, yearlyYield: yieldOf(type) })) };
  },
});

import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findAccount } from "~/accounts/accounts.server";
import { pageOfHistory } from "~/accounts/history.server";
import { findCustomer } from "~/customers/customers.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { withBalances } from "~/ledger/available";
import { accountTypesOf, yieldOf } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { period } from "~/values/day";
import { listQuery } from "~/values/list-query.server";

/** Reads that only programs make. Pages get the same records within larger views. */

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

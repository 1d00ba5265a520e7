import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { withBalances } from "~/ledger/available";
import { spendingColumns } from "~/ledger/spending.server";
import { businessDate } from "~/values/business-date";
import { listQuery } from "~/values/list-query.server";
import type { Order } from "~db/paging";
import { pageOf } from "~db/paging";
import { findCustomer } from "./customers.server";
import { withLoanMarks } from "./loan-marks.server";
import { relatedStaffOf } from "./related.server";
import { taxStandingOf } from "./set-tax.server";

const MOST_ACCOUNTS = 100;

export const viewCustomer = operation({
  name: "customer.view",
  reads: true,
  input: z.object({
    customerId: ref("customer"),
    after: listQuery.after,
    before: listQuery.before,
  }),
  async run({ db, now, input, bank, offer, scope }) {
    const { loginId, version, ...customer } = await findCustomer(db, input.customerId);
    const accounts = await db
      .selectFrom("accounts")
      .innerJoin("accountTypes", "accountTypes.id", "accounts.accountTypeId")
      .innerJoin("branches", "branches.id", "accounts.branchId")
      .select(["accounts.id", "number", "status", "balanceMinor", "accounts.kind"])
      .select(spendingColumns)
      .select(["accountTypes.name as typeName", "branches.name as branchName"])
      .where("customerId", "=", customer.id)
      .where(scope({ branch: "accounts.branchId", account: "accounts.id" }))
      .orderBy("openedAt", "desc")
      .limit(MOST_ACCOUNTS)
      .execute();

    const contacts = db
      .selectFrom("contacts")
      .innerJoin("logins", "logins.id", "contacts.loggedBy")
      .select(["contacts.id", "channel", "contactedOn", "notes", "logins.name as loggedBy"])
      .where("customerId", "=", customer.id);
    const newestFirst: Order = {
      by: sql`contacted_on::text || to_char(logged_at at time zone 'UTC', ' YYYYMMDDHH24MISSMS')`,
      type: "text",
      descending: true,
    };

    return {
      customer: { ...customer, online: loginId !== null },
      accounts: (await withLoanMarks({ db, now }, accounts)).map((account) =>
        withBalances(account, bank, businessDate(bank, now)),
      ),
      contacts: await pageOf(contacts, sql.ref("contacts.id"), newestFirst, input),
      today: businessDate(bank, now),
      locale: bank.locale,
      relatedStaff: offer("customer.mark-related") && (await relatedStaffOf(db, customer)),
      tax: offer("customer.set-tax") && (await taxStandingOf(db, customer.id)),
      offers: {
        viewAs: loginId ? offer("customer.view-as") : null,
        edit: offer("customer.edit", "edit"),
        logContact: offer("customer.log-contact", "edit"),
      },
    };
  },
});

import { sql } from "kysely";
import { z } from "zod";
import type { Offer } from "~/access/model/context";
import type { Permission } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { withBalances } from "~/ledger/available";
import { spendingColumns } from "~/ledger/spending.server";
import { businessDate } from "~/values/business-date";
import { listQuery } from "~/values/list-query.server";
import type { Order } from "~db/paging";
import { pageOf } from "~db/paging";
import { findCustomer, findNamesake } from "./customers.server";
import { whyKept } from "./erase-customer.server";
import { identityDocumentsOf } from "./identity-documents.server";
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
  async run(context) {
    const { db, now, input, bank, offer, scope } = context;
    const { loginId, version, ...customer } = await findCustomer(db, input.customerId);
    const accounts = await db
      .selectFrom("accounts")
      .innerJoin("accountTypes", "accountTypes.id", "accounts.accountTypeId")
      .innerJoin("branches", "branches.id", "accounts.branchId")
      .innerJoin("accountPeople", "accountPeople.accountId", "accounts.id")
      .select(["accounts.id", "role", "number", "status", "balanceMinor", "accounts.kind"])
      .select(spendingColumns)
      .select(["accountTypes.name as typeName", "branches.name as branchName"])
      .where("accountPeople.customerId", "=", customer.id)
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

    const isGone = customer.erasedAt !== null || customer.mergedInto !== null;
    const change = (permission: Permission): Offer => (isGone ? null : offer(permission, "edit"));
    const erase = change("customer.erase");
    const kept = erase && (await whyKept(context, customer.id));

    return {
      documents: await identityDocumentsOf(db, customer.id),
      namesake: change("customer.merge") && ((await findNamesake(db, customer))?.name ?? null),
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
        edit: change("customer.edit"),
        logContact: change("customer.log-contact"),
        addDocument: change("customer.add-document"),
        removeDocument: change("customer.remove-document"),
        merge: change("customer.merge"),
        export: isGone ? null : offer("customer.export"),
        erase: erase && { barredBy: erase.barredBy ?? kept?.message ?? null },
      },
    };
  },
});

import { sql } from "kysely";
import { z } from "zod";
import type { Limit } from "~/access/caller/rate-limit.server";
import { spend } from "~/access/caller/rate-limit.server";
import type { Bank } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import { listOperation, operation } from "~/access/operation.server";
import { listed } from "~/access/references/declare";
import { parseFields } from "~/access/references/input";
import { directory } from "~/banks/directory.server";
import type { Customer } from "~/customers/customers.server";
import {
  CUSTOMER_COLUMNS,
  customerFields,
  insertCustomer,
  lockCustomerAt,
} from "~/customers/customers.server";
import { grantHolder } from "~/customers/way-in.server";
import { findOfferedType, offeredTypes } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { listQuery } from "~/values/list-query.server";
import { toDecimal } from "~/values/money";
import { caseless } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import type { Database } from "~db/connection";
import { pageOf } from "~db/paging";
import { quoteOf } from "../loans/quote.server";
import { agreeTerms, ownTerms } from "../loans/terms.server";
import { insertAccount } from "../opening/insert-account.server";

const APPLICATIONS: Limit = {
  name: "applications",
  allowed: 10,
  windowMinutes: 24 * 60,
  message: "You have made ten applications within a day.",
};

export const listOpenBanks = listOperation({
  name: "account.apply.list-banks",
  permission: "account.apply",
  input: z.object(listQuery),
  async run({ db, input }) {
    const query = db
      .selectFrom(directory)
      .select(["id", "name", "address", "currency"])
      .where("open", "=", true)
      .where(sql<boolean>`strpos(name_key, ${caseless(input.q)}) > 0`);
    return {
      banks: await pageOf(query, sql.ref("id"), { by: sql.ref("nameKey"), type: "text" }, input),
    };
  },
});

export const viewApplicationForm = operation({
  name: "account.apply.form",
  permission: "account.apply",
  reads: true,
  input: z.object({ bankId: listed("bank") }),
  run: ({ bank, caller, inBank }) =>
    inBank(bank.id, async ({ db, now }) => {
      await refuseUnlessOpen(db, bank);
      const known = await db
        .selectFrom("customers")
        .select("id")
        .where("loginId", "=", caller.id)
        .executeTakeFirst();
      return {
        bank: { name: bank.name, currency: bank.currency },
        name: caller.name,
        known: known !== undefined,
        branches: await db
          .selectFrom("branches")
          .select(["id as value", "name as label"])
          .where("suspendedAt", "is", null)
          .orderBy("nameKey")
          .execute(),
        types: await offeredTypes({ db, bank, now }),
      };
    }),
});

const application = customerFields
  .omit({ email: true })
  .partial()
  .extend({
    bankId: listed("bank"),
    branchId: listed("branch", { missing: "Choose a branch." }),
    accountTypeId: listed("account-type", { missing: "Choose an account type." }),
    /** What a loan is asked for. */
    amount: typedAmount.optional(),
    instalments: ownTerms.shape.instalments,
  });

export const applyForAccount = operation({
  name: "account.apply",
  input: application,
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    await spend(context, APPLICATIONS, context.caller.id);
    return context.inBank(context.bank.id, (here) => lodge(here, context.input));
  },
});

async function lodge(
  context: BankContext,
  input: z.output<typeof application>,
): Promise<{ accountId: string }> {
  const { db, bank, caller, audit } = context;
  await refuseUnlessOpen(db, bank);
  const type = await findOfferedType(context, input.accountTypeId);
  if (type.kind === "loan" && !input.amount)
    throw new Refusal("no-amount", "Enter the amount that you want to borrow.", "amount");
  const requestedMinor =
    type.kind === "loan" && input.amount ? toMinor(input.amount, bank) : undefined;

  const { instalments } = input;
  const applied = requestedMinor
    ? await agreeTerms(context, type, requestedMinor, { instalments })
    : null;
  // Terms that give no schedule are refused now, and not left for the manager to find.
  if (applied) quoteOf(applied, businessDate(bank, context.now), bank);

  const customer = await applicant(context, input);
  const twin = await db
    .selectFrom("accounts")
    .select("id")
    .where((eb) =>
      eb.and({ customerId: customer.id, accountTypeId: type.id, status: "pending-approval" }),
    )
    .executeTakeFirst();
  if (twin)
    throw new Refusal(
      "already-applied",
      `Your application for ${type.name} is already waiting for a decision.`,
      "accountTypeId",
    );

  const account = await insertAccount(context, {
    branchId: input.branchId,
    customerId: customer.id,
    type,
    status: "pending-approval",
    applied,
  });
  await grantHolder(context, caller, account.id);
  audit.created("account", account.id);
  audit({
    number: account.number,
    branchId: input.branchId,
    accountTypeId: type.id,
    requested: requestedMinor ? toDecimal(requestedMinor, bank.decimals) : null,
  });
  return { accountId: account.id };
}

/** The bank's record of the caller, made now if it has none. It is found by proved email alone. */
async function applicant(context: BankContext, typed: object): Promise<Customer> {
  const { db, bank, caller } = context;
  const known = await lockCustomerAt(context, caller.email);
  const linked = await db
    .selectFrom("customers")
    .select(CUSTOMER_COLUMNS)
    .where("loginId", "=", caller.id)
    .executeTakeFirst();
  if (linked) return linked;
  if (known) {
    throw new Refusal(
      "not-yet-accepted",
      `${bank.name} already has a customer at your address. Accept its invitation first, or ask your branch to send one.`,
    );
  }
  return insertCustomer(context, {
    ...parseFields(customerFields, { name: caller.name, ...typed, email: caller.email }),
    loginId: caller.id,
  });
}

async function refuseUnlessOpen(db: Database, bank: Bank): Promise<void> {
  const { takesApplications } = await db
    .selectFrom("banks")
    .select("takesApplications")
    .executeTakeFirstOrThrow();
  if (!takesApplications)
    throw new Forbidden(
      "not-taking-applications",
      `${bank.name} is not taking applications at present.`,
    );
}

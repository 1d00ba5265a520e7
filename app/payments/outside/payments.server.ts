import { sql } from "kysely";
import { z } from "zod";
import { inOwnBank } from "~/access/model/in-own-bank";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findAccount, headingOf } from "~/accounts/accounts.server";
import { moneyFormOf } from "~/accounts/money/money-form.server";
import { businessDate } from "~/values/business-date";
import { listQuery } from "~/values/list-query.server";
import { type Denomination, money } from "~/values/money";
import type { Database } from "~db/connection";
import { type Order, pageOf } from "~db/paging";
import { describeElsewhere, PARTY_COLUMNS } from "./party";

const MOST_RECENT = 12;
const PAYMENTS_SEARCHED = 200;

export const NEWEST_PAYMENT_FIRST: Order = {
  by: sql.ref("position"),
  type: "bigint",
  descending: true,
};

export function selectPayments(db: Database) {
  return db
    .selectFrom("outsidePayments")
    .select(PARTY_COLUMNS)
    .select([
      "id",
      "accountId",
      "branchId",
      "entryId",
      "endToEndId",
      "payerName",
      "amountMinor",
      "remarks",
      "status",
      "reason",
      "fileId",
      "madeOn",
    ]);
}

export type Payment = Awaited<ReturnType<typeof findPayment>>;

export function findPayment(db: Database, id: string) {
  return selectPayments(db).where("id", "=", id).executeTakeFirstOrThrow();
}

export function shownPayment({ amountMinor, branchId, ...payment }: Payment, bank: Denomination) {
  return { ...payment, amount: money(amountMinor, bank) };
}

const asked = z.object({ accountId: ref("account"), to: z.string().optional() });

/** `to` is the id of an earlier payment, whose payee is to be paid again. */
export const viewPaymentForm = operation({
  name: "account.pay.form",
  permission: "account.pay",
  reads: true,
  input: asked,
  run: inOwnBank(async (context, { accountId, to }: z.output<typeof asked>) => {
    const { db, bank, now, caller, isProvedRecently } = context;
    const earlier = await db
      .selectFrom("outsidePayments")
      .select(["id", ...PARTY_COLUMNS])
      .where("accountId", "=", accountId)
      .where("status", "in", ["waiting", "filed", "paid"])
      .orderBy("position", "desc")
      .limit(PAYMENTS_SEARCHED)
      .execute();
    const seen = new Set<string>();
    const recent = earlier.filter(
      (one) => !seen.has(describeElsewhere(one)) && seen.add(describeElsewhere(one)),
    );
    return {
      ...(await moneyFormOf(context, accountId, "account.pay", "money-out")),
      isOffered: bank.features.includes("other-banks"),
      recent: recent.slice(0, MOST_RECENT),
      chosen: earlier.find(({ id }) => id === to) ?? null,
      newPayeeNeedsCode: !caller.bank && !isProvedRecently,
      today: businessDate(bank, now),
    };
  }),
});

const listing = z.object({
  accountId: ref("account"),
  after: listQuery.after,
  before: listQuery.before,
  limit: listQuery.limit,
});

export const listPaymentsOfAccount = operation({
  name: "account.list-payments",
  permission: "account.view",
  reads: true,
  input: listing,
  run: inOwnBank(
    async ({ db, bank, offer }, { accountId, ...cursors }: z.output<typeof listing>) => {
      const page = await pageOf(
        selectPayments(db).where("accountId", "=", accountId),
        null,
        NEWEST_PAYMENT_FIRST,
        cursors,
      );
      return {
        account: headingOf(await findAccount(db, accountId)),
        payments: { ...page, rows: page.rows.map((payment) => shownPayment(payment, bank)) },
        offer: offer("account.pay", "money-out"),
      };
    },
  ),
});

const which = z.object({ paymentId: ref("payment") });

export const readPayment = operation({
  name: "account.read-payment",
  permission: "account.view",
  reads: true,
  input: which,
  run: inOwnBank(async ({ db, bank }, { paymentId }: z.output<typeof which>) =>
    shownPayment(await findPayment(db, paymentId), bank),
  ),
});

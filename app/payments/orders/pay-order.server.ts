import { sql } from "kysely";
import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import type { Context } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { bankJob, operation } from "~/access/operation.server";
import { exempt, listed, payee, ref } from "~/access/references/declare";
import { mailHolders } from "~/accounts/mail-holders.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { accountNumber } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { day } from "~/values/day";
import { formatDay } from "~/values/format-day";
import { formatMinor } from "~/values/money";
import { deferred, type Slots } from "~db/prepared";
import { pooled } from "~db/shared-transaction";
import { notice } from "~emails/notice";
import { send } from "../transfer.server";
import { DAYS_TRIED } from "./order";

const settleAll = pooled(
  deferred("write", (_db, { rows }: Slots<{ rows: string }>) => sql`select settle_orders(${rows})`),
);

/** What the database says, and undoes the payment for, if another node or a cancellation came first. */
export const NOT_DUE = "the order is not due";

const whichPayment = {
  orderId: exempt(
    z.uuid(),
    "Row security leaves only this bank's orders, and no address leads here.",
  ),
  dueOn: day,
  nextOn: day.nullable(),
};

export const duePayment = z.object({
  ...whichPayment,
  accountId: ref("account"),
  amountMinor: z.bigint().positive(),
  remarks: z.string().optional(),
});

export async function settleAsPaid(
  { db, audit }: Context,
  { orderId, dueOn, nextOn }: z.output<typeof duePayment>,
  receipt: Receipt,
): Promise<Receipt> {
  await settleAll(db, [{ id: orderId, dueOn, nextOn, entryId: receipt.entryId }]);
  audit({ orderId, dueOn });
  return receipt;
}

const toAccount = duePayment.extend({ toAccountNumber: payee(accountNumber) });

/** The host runs it as the order's maker, on their permits and each account's status now. */
export const payOrder = operation({
  name: "standing-order.pay",
  permission: "account.transfer",
  input: toAccount,
  activity: "money-out",
  run: inOwnBank(async (context, input: z.output<typeof toAccount>) =>
    settleAsPaid(context, input, await send(context, input)),
  ),
});

/** Notes a try that has failed. After the last, that payment is given up. Without its maker's rights, so is the order. */
export const recordOrderFailure = bankJob({
  name: "standing-order.record-failure",
  input: z.object({
    bankId: listed("bank"),
    ...whichPayment,
    why: z.string(),
    hasLostRights: z.boolean(),
  }),
  async run(context): Promise<void> {
    const { db, now, bank, audit } = context;
    const { orderId: id, dueOn, nextOn, why, hasLostRights } = context.input;
    const today = businessDate(bank, now);
    const order = await db
      .updateTable("standingOrders")
      .set({ tries: sql`tries + 1`, tryOn: addDays(today, 1), note: why })
      .where((eb) => eb.and({ id, dueOn, status: "running" }))
      .where("tryOn", "<=", today)
      .returning(["accountId", "payee", "amountMinor", "tries"])
      .executeTakeFirst();
    audit({ orderId: id, dueOn, failure: order && why });
    if (!order) return;
    audit.created("account", order.accountId);

    const isLast = hasLostRights || order.tries >= DAYS_TRIED;
    if (isLast) await settleAll(db, [{ id, dueOn, nextOn, failure: why }]);
    if (hasLostRights)
      await db
        .updateTable("standingOrders")
        .set({ status: "cancelled" })
        .where("id", "=", id)
        .execute();
    if (!isLast && order.tries > 1) return;

    const written = asWrittenBy(bank);
    const outlook = hasLostRights
      ? "The order has ended. If it is still wanted, set it up again."
      : isLast
        ? `This payment will not be tried again${nextOn ? `. The next is due on ${formatDay(nextOn, written.locale)}` : ""}.`
        : "It is tried again at the start of each of the next two days.";
    await mailHolders(context, [order.accountId], ({ bankName, ending, url }) =>
      notice({
        from: bankName,
        subject: isLast
          ? "A standing order was not paid"
          : "A standing order could not be paid yet",
        what: `${formatMinor(order.amountMinor, written)} was due to go from the account ending in ${ending} to ${order.payee} on ${formatDay(dueOn, written.locale)}. ${why} ${outlook}`,
        link: { label: "See the standing orders", url: `${url}/standing-orders` },
      }),
    );
  },
});

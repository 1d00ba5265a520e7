import { sql } from "kysely";
import { z } from "zod";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findAccount, headingOf } from "~/accounts/accounts.server";
import { tellHolders } from "~/accounts/mail-holder.server";
import { formatMinor, money } from "~/values/money";
import { HOW_OFTEN } from "./order";

const MOST_SHOWN = 100;

const whose = z.object({ accountId: ref("account") });

export const listOrders = operation({
  name: "standing-order.list",
  permission: "account.transfer",
  reads: true,
  input: whose,
  run: inOwnBank(async ({ db, bank, offer }, { accountId }: z.output<typeof whose>) => {
    const account = await findAccount(db, accountId);
    const orders = await db
      .selectFrom("standingOrders")
      .select([
        "id",
        "payee",
        "amountMinor",
        "frequency",
        "start",
        "until",
        "dueOn",
        "tries",
        "status",
        "note",
        "makerName",
      ])
      .select([
        sql<string | null>`fields ->> 'remarks'`.as("remarks"),
        sql<
          string | null
        >`(select max(due_on) from order_payments where order_id = standing_orders.id and entry_id is not null)`.as(
          "lastPaidOn",
        ),
      ])
      .where("accountId", "=", accountId)
      .orderBy(sql`case when status = 'running' then due_on end`)
      .orderBy("madeAt", "desc")
      .limit(MOST_SHOWN)
      .execute();
    return {
      account: headingOf(account),
      orders: orders.map(({ amountMinor, dueOn, ...order }) => ({
        ...order,
        amount: money(amountMinor, bank),
        nextOn: order.status === "running" ? dueOn : null,
      })),
      offer: account.kind === "loan" ? null : offer("account.transfer", "money-out"),
      outside:
        account.kind !== "loan" && bank.features.includes("other-banks")
          ? offer("account.pay", "money-out")
          : null,
    };
  }),
});

const which = z.object({ orderId: ref("standing-order") });

/** It only stops money from leaving, so any one signer may, whatever the account's status. */
export const cancelOrder = operation({
  name: "standing-order.cancel",
  permission: "account.transfer",
  input: which,
  activity: "revoke-access",
  run: inOwnBank(
    async (context, { orderId }: z.output<typeof which>): Promise<{ orderId: string }> => {
      const { db, bank, caller, audit, review } = context;
      const { accountId, payee, amountMinor, frequency } = await db
        .updateTable("standingOrders")
        .set({ status: "cancelled", note: null })
        .where((eb) => eb.and({ id: orderId, status: "running" }))
        .returning(["accountId", "payee", "amountMinor", "frequency"])
        .executeTakeFirstOrThrow(
          () => new Refusal("order-has-ended", "This order has already ended."),
        );
      review({
        title: "Cancel this order?",
        facts: [
          ["To", payee],
          ["Amount", formatMinor(amountMinor, bank)],
          ["How often", HOW_OFTEN[frequency]],
        ],
        confirmLabel: "Cancel order",
        destructive: true,
      });
      await tellHolders(
        context,
        await findAccount(db, accountId),
        "A standing order has been cancelled",
        (ending) =>
          `${caller.name} has cancelled the order from the account ending in ${ending} to ${payee}.`,
        "/standing-orders",
      );
      audit.created("account", accountId);
      audit({ orderId, to: payee });
      return { orderId };
    },
  ),
});

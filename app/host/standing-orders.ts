// For its place in the catalogue, where an order finds it by name.
import "~/payments/outside/pay-outside.server";
import { sql } from "kysely";
import type { Logger } from "pino";
import { bankAsJson } from "~/access/caller/bank.server";
import { throughKey } from "~/access/caller/key-reach.server";
import { activePeopleAt } from "~/access/caller/people.server";
import type { Bank } from "~/access/model/bank";
import type { Person } from "~/access/model/person";
import { PayeeRefusal, Problem } from "~/access/model/problems";
import type { Runtime } from "~/access/model/runtime";
import { perform, performInTheirNames } from "~/access/pipeline.server";
import { countLearnt } from "~/access/references/payee-lookups.server";
import { operationNamed } from "~/access/run/catalogue.server";
import { hasLostPermit } from "~/controls/approvals/carry-out.server";
import { DAYS_TRIED, nthPaymentOn } from "~/payments/orders/order";
import { NOT_DUE, recordOrderFailure } from "~/payments/orders/pay-order.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { isDatabaseAway } from "~db/connection";
import { hostCall } from "./host-call";

const SOURCE = "standing order";
const AT_ONCE = 256;
// Not the order's fault. The next round takes it up again.
const PASSING = ["rights-changed", "day-ended"];

/**
 * Pays what is due at each bank whose days are all closed, so that interest and instalments come
 * first. What an outage has left is paid today, the oldest first.
 */
export async function payDueOrders(
  runtime: Runtime,
  log: Logger,
  stop?: AbortSignal,
): Promise<void> {
  const { db, clock } = runtime;
  const latest = addDays(clock().toISOString().slice(0, 10), 2);
  const { rows } = await sql<{ bank: Bank; closedThrough: string | null; first: string }>`
    select ${bankAsJson("due.bankId")} as bank, first, (select closed_through from banks where id = bank_id)
    from (select bank_id, min(try_on) as first from standing_orders
      where status = 'running' and try_on <= ${latest} group by 1) as due`.execute(db);

  for (const { bank, closedThrough, first } of rows) {
    const today = businessDate(bank, clock());
    if (first > today || (closedThrough ?? "") < addDays(today, -1)) continue;
    const stuck: string[] = [];
    while (!stop?.aborted) {
      const orders = await dueOrders(runtime, bank, today, stuck);
      if (orders.length === 0) break;
      stuck.push(...(await pay(runtime, log, bank, orders)));
    }
  }
}

function dueOrders({ db }: Runtime, bank: Bank, today: string, except: string[]) {
  const due = db
    .selectFrom("standingOrders")
    .where((eb) => eb.and({ bankId: bank.id, status: "running" }))
    .where("tryOn", "<=", today)
    .where(sql<boolean>`id <> all (${except}::uuid[])`);
  return due
    .selectAll()
    .where(
      "dueOn",
      "=",
      due.select((eb) => eb.fn.min("dueOn").as("oldest")),
    )
    .orderBy("madeAt")
    .orderBy("id")
    .limit(AT_ONCE)
    .execute();
}

type Order = Awaited<ReturnType<typeof dueOrders>>[number];

const paymentOf = (order: Order): object => ({
  orderId: order.id,
  dueOn: order.dueOn,
  nextOn: nthPaymentOn(order, order.serial + 1),
});
const lostBy = ({ makerName }: Order): string =>
  `${makerName}, who set it up, can no longer pay from this account.`;

/** Returns the ids of those that can go no further just now. */
async function pay(runtime: Runtime, log: Logger, bank: Bank, orders: Order[]): Promise<string[]> {
  const fail = (order: Order, why: string, hasLostRights: boolean): Promise<void> =>
    perform(
      recordOrderFailure,
      hostCall(SOURCE, { bankId: bank.id, ...paymentOf(order), why, hasLostRights }),
      runtime,
    );

  const makers = await activePeopleAt(
    runtime.db,
    bank,
    orders.map(({ madeBy }) => madeBy),
  );
  const due: { order: Order; actor: Person }[] = [];
  for (const order of orders) {
    const maker = makers.get(order.madeBy);
    const actor =
      maker && order.keyId
        ? await throughKey(runtime.db, maker, order.keyId, runtime.clock())
        : maker;
    // A login or a key that is only paused may be back before the last try.
    if (actor) due.push({ order, actor });
    else await fail(order, lostBy(order), order.tries + 1 >= DAYS_TRIED);
  }

  const calls = due.map(({ order, actor }) => {
    const { accountId, amountMinor, signedBy, wasApproved } = order;
    const operation = operationNamed(order.operation);
    if (!operation) throw new Error(`No operation is called ${order.operation}.`);
    const input = { ...Object(order.fields), ...paymentOf(order), accountId, amountMinor };
    return {
      operation,
      actor,
      signedBy,
      wasApproved,
      call: { ...hostCall(SOURCE, input), confirmation: {} },
    };
  });
  const outcomes = await performInTheirNames(calls, bank.id, runtime);

  const stuck: string[] = [];
  for (const [index, { order, actor }] of due.entries()) {
    const outcome = outcomes[index];
    if (outcome?.status !== "rejected") continue;
    const { reason } = outcome;
    if (isDatabaseAway(reason)) throw reason;
    if (!(reason instanceof Problem) || PASSING.includes(reason.code)) {
      stuck.push(order.id);
      if (!(reason instanceof Problem) && reason?.message !== NOT_DUE)
        log.error({ err: reason, orderId: order.id }, "a standing order failed");
      continue;
    }
    if (reason instanceof PayeeRefusal)
      await countLearnt(runtime, actor, {
        misses: 0,
        refusing: [String(Object(order.fields).toAccountNumber)],
      });
    const isLost = hasLostPermit(reason);
    await fail(order, isLost ? lostBy(order) : reason.message, isLost);
  }
  return stuck;
}

import { expect } from "vitest";
import { ApiClient } from "./keys";
import { query } from "./sql";

const PAYERS = 3;
const ORDERS_EACH = 50;

export const daysAhead = (days) => new Date(Date.now() + days * 24 * 3_600_000);
export const dayOf = (time) => time.toISOString().slice(0, 10);

/** More orders than two sets hold. Each pays 0.25 twice: in two days, and a week after that. */
export async function setUpOrders(portal, bank, key) {
  const client = new ApiClient(
    { now: new Date() },
    { kind: "site", publicUrl: portal.settings?.PUBLIC_URL ?? portal.url, ...key },
  );
  const toAccountNumber = await bank.numberOf(await bank.open());
  const order = { toAccountNumber, amount: "0.25", frequency: "weekly" };
  const days = { start: dayOf(daysAhead(2)), until: dayOf(daysAhead(10)) };
  const ids = [];
  for (let payer = 0; payer < PAYERS; payer++) {
    const path = `${await bank.open()}/standing-orders`;
    while (ids.length < (payer + 1) * ORDERS_EACH) {
      const fields = { ...order, ...days, remarks: `Order ${ids.length}` };
      const { url, ...request } = client.prepare("POST", path, fields);
      const { status, text } = await portal.visitor().request(new URL(url).pathname, request);
      expect(status, text).toBe(201);
      ids.push(JSON.parse(text).orderId);
    }
  }
  return ids;
}

/** Reads the books, and not what the orders say of themselves. */
export async function expectEachPaymentOnce(world) {
  const orders = await query(
    world,
    `select count(*)::int as payments, sum(amount_minor)::int as paid
     from entries join lines on entry_id = entries.id and amount_minor > 0
     where remarks like 'Order %' group by remarks`,
  );
  expect(orders).toEqual(Array(PAYERS * ORDERS_EACH).fill({ payments: 2, paid: 50 }));
}

import { beforeAll, expect, test } from "vitest";
import { createWebhook } from "~/api/webhooks/manage-webhooks.server";
import { makePaymentFile } from "~/clearing/make-file.server";
import { openBank } from "../support/banks";
import { newKey } from "../support/keys";
import { addOwnAccount, PAYEE_ELSEWHERE } from "../support/own-account";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const payment = (amount) => ({ ...PAYEE_ELSEWHERE, amount });

const world = useWorld();
let bank, key;
beforeAll(async () => {
  bank = await openBank(world);
  await addOwnAccount(bank);
  key = await newKey(bank.owner, { permissions: ["account.view", "account.pay"] });
  // Nothing is sent to it: no worker runs here.
  world.runtime.site.webhookNetworks = ["127.0.0.1"];
  await bank.owner.do(createWebhook, {
    url: "http://127.0.0.1/hooks",
    events: "payment.status-changed",
  });
});

const balanceOf = async (id) => (await key.get(`/accounts/${id}`)).body.balance.amount;

test("a payment that is sent twice debits once, and cancelling it gives the money back", async () => {
  const accountId = await bank.open();
  const pay = (amount) =>
    key.post(`/accounts/${accountId}/payments`, payment(amount), { idempotencyKey: "bill-1" });

  const [first, again, other] = [await pay("30"), await pay("30"), await pay("31")];

  expect([first.verdict, again.body, other.verdict]).toEqual([
    "201",
    first.body,
    "409 idempotency-key-reused",
  ]);
  expect(await balanceOf(accountId)).toBe("70.00");
  const path = `/payments/${first.body.paymentId}`;
  expect((await key.get(path)).body).toMatchObject({
    ...payment({ amount: "30.00", currency: "USD" }),
    accountId,
    status: "waiting",
  });

  expect((await key.post(`${path}/cancellation`, {})).verdict).toBe("201");
  expect((await key.post(`${path}/cancellation`, {})).verdict).toBe("400 payment-moved-on");
  expect(await balanceOf(accountId)).toBe("100.00");
});

test("a payment in a file cannot be cancelled, and the webhook is told of each change", async () => {
  const accountId = await bank.open();
  const path = `/accounts/${accountId}/payments`;
  const { paymentId } = (await key.post(path, payment("10"))).body;
  await bank.owner.do(makePaymentFile);
  await key.post(path, payment("20"));

  const { verdict } = await key.post(`/payments/${paymentId}/cancellation`, {});

  expect(verdict).toBe("400 payment-moved-on");
  const newest = (await key.get(`${path}?limit=1`)).body;
  expect(newest.data).toMatchObject([{ status: "waiting" }]);
  expect((await key.get(`${path}?limit=1&after=${newest.next}`)).body).toMatchObject({
    data: [{ id: paymentId, status: "filed" }],
    next: null,
  });
  const told = (await rowsOf(world, "webhookDeliveries")).map(({ payload }) => JSON.parse(payload));
  expect(told.filter(({ data }) => data.accountId === accountId)).toMatchObject([
    { type: "payment.status-changed", data: { paymentId, status: "filed" } },
  ]);
});

test("a slip in an IBAN is refused, and so is a key that may only transfer", async () => {
  const path = `/accounts/${await bank.open()}/payments`;
  const transfers = await newKey(bank.owner, { permissions: ["account.view", "account.transfer"] });

  const slip = await key.post(path, { ...payment("1"), iban: "DE89370400440532013001" });

  expect([slip.verdict, Object.keys(slip.body.fields)]).toEqual(["400 invalid-input", ["iban"]]);
  expect((await transfers.post(path, payment("1"))).verdict).toBe("403 not-permitted");
});

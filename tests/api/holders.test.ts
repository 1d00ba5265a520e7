import { beforeAll, expect, test } from "vitest";
import { addIdentityDocument } from "~/customers/identity-documents.server";
import { closeFinishedDays } from "~/host/close-days";
import { accountRow, openBank } from "../support/banks";
import { pdfFile } from "../support/files";
import { newKey } from "../support/keys";
import { useWorld } from "../support/world";

const SINGLE = ["holder.list", "holder.add", "holder.remove", "holder.set-mandate", "account.move"];
const usd = (amount) => ({ amount, currency: "USD" });

const world = useWorld();
let bank, key, payee;
beforeAll(async () => {
  bank = await openBank(world);
  key = await newKey(bank.owner, { permissions: ["staff", "customer.merge", ...SINGLE] });
  payee = await accountRow(world, await bank.open());
});

test("a key moves an account, merges its holder's records and finds their passport", async () => {
  const twin = await accountRow(world, await bank.open());
  const passport = { kind: "passport", expiresOn: "2026-04-01" };
  await bank.owner.do(addIdentityDocument, {
    ...passport,
    customerId: twin.customerId,
    file: pdfFile(),
  });

  await key.post(`/accounts/${twin.id}/move`, { branchId: bank.otherBranch });
  await key.post(`/customers/${payee.customerId}/merge`, { otherId: twin.customerId });

  expect((await key.get(`/accounts/${twin.id}`)).body).toMatchObject({
    branchId: bank.otherBranch,
    customerId: payee.customerId,
    balance: usd("100.00"),
  });
  expect((await key.get("/identity-documents/expiring")).body).toMatchObject({
    data: [{ ...passport, customerId: payee.customerId }],
    next: null,
  });
});

test("only a page saves a payee", async () => {
  const fields = { toAccountNumber: payee.number, amount: "1", saveAs: "Rent" };

  const { verdict, body } = await key.post(`/accounts/${await bank.open()}/transfers`, fields);

  expect([verdict, Object.keys(body.fields)]).toEqual(["400 invalid-input", ["saveAs"]]);
});

test("under a mandate a key names two who have signed, for a transfer and for an order", async () => {
  const { id, customerId: first } = await accountRow(world, await bank.open());
  const account = `/accounts/${id}`;
  const spouse = { name: "Robin Sample", identityNumber: "X-2" };
  const { customerId: second } = (await key.post(`${account}/holders`, spouse)).body;
  await key.send(key.prepare("PUT", `${account}/mandate`, { amount: "10" }));
  expect((await key.get(`${account}/holders`)).body).toEqual({
    data: [
      { customerId: first, name: "Test Customer", role: "first", signs: true, online: false },
      { customerId: second, name: "Robin Sample", role: "joint", signs: true, online: false },
    ],
    twoSignAbove: usd("10.00"),
  });

  const payment = { toAccountNumber: payee.number, amount: "20" };
  for (const [path, fields] of [
    ["transfers", payment],
    ["standing-orders", { ...payment, frequency: "weekly", start: "2026-03-11" }],
  ]) {
    const verdicts = [];
    for (const signedBy of [null, [first, first], [first, payee.customerId], [first, second]])
      verdicts.push((await key.post(`${account}/${path}`, { ...fields, signedBy })).verdict);
    expect(verdicts, path).toEqual([...Array(3).fill("400 two-signatures-needed"), "201"]);
  }

  world.pass({ days: 1 });
  await closeFinishedDays(world.runtime, world.log);
  const orders = async () => (await key.get(`${account}/standing-orders`)).body.data;
  const [order] = await orders();
  expect(order).toMatchObject({ lastPaidOn: "2026-03-11", nextOn: "2026-03-18" });
  expect((await key.get(account)).body.balance).toEqual(usd("60.00"));

  await key.post(`/standing-orders/${order.id}/cancellation`, {});
  await key.post(`${account}/holders/${second}/removal`, {});
  expect(await orders()).toMatchObject([{ status: "cancelled", nextOn: null }]);
  expect((await key.get(`${account}/holders`)).body.data).toMatchObject([{ customerId: first }]);
});

test("a certificate is for a year in which the account was open", async () => {
  const certificate = (year) => key.get(`/accounts/${payee.id}/certificate?year=${year}`);

  expect((await certificate(2026)).body).toMatchObject({
    year: 2026,
    isFinal: false,
    tax: usd("0.00"),
  });
  expect((await certificate(2025)).verdict).toBe("400 year-out-of-range");
});

import { createConfig, lintFromString } from "@redocly/openapi-core";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { beforeAll, expect, test } from "vitest";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { addHolder } from "~/accounts/holders/add-holder.server";
import { placeHold } from "~/accounts/spending/holds.server";
import { describeApi } from "~/api/openapi.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { payOutside } from "~/payments/outside/pay-outside.server";
import { accountRow, openBank } from "../support/banks";
import { journal, payCheque } from "../support/books";
import { newKey, newPublicKey } from "../support/keys";
import { payIn } from "../support/money";
import { addOwnAccount, PAYEE_ELSEWHERE } from "../support/own-account";
import { useWorld } from "../support/world";

const SET_UP = ["branch.list", "branch.create", "account-type.list", "account-type.create"];
const ajv = addFormats(new Ajv({ strict: false }));

const world = useWorld();
let document, scene;
beforeAll(async () => {
  document = JSON.parse(JSON.stringify(await world.person().do(describeApi)));
  const bank = await openBank(world);
  const key = await newKey(bank.owner, {
    permissions: ["manager", "journal.post", "journal.reverse", ...SET_UP],
  });
  const account = await accountRow(world, await bank.open());
  await bank.hire("manager");
  await bank.owner.do(setFourEyes, { amount: "1000" });
  const held = await key.deposit(account.id, "2000");
  const other = await bank.open();
  const hold = await bank.owner.do(placeHold, {
    accountId: account.id,
    amount: "1",
    reason: "Order",
  });
  const { chequeId } = await payCheque(bank.owner, other, "9");
  const { entryId } = await journal(bank, "6100", "1100", "9");
  const lend = (fields) =>
    bank.open({
      accountTypeId: bank.loan,
      customerId: account.customerId,
      amount: "120",
      ...fields,
    });
  const prepaid = await lend();
  await payIn(bank.owner, prepaid, "30");
  const fee = await bank.owner.do(chargeFee, { accountId: await lend(), amount: "1" });
  const payee = await accountRow(world, await bank.open());
  const order = {
    toAccountNumber: payee.number,
    amount: "1",
    frequency: "monthly",
    start: "2026-04-01",
  };
  const { orderId } = await bank.owner.do(setUpOrder, { ...order, accountId: account.id });
  await bank.owner.do(addHolder, { accountId: other, customerId: account.customerId });
  await addOwnAccount(bank);
  const payment = { ...PAYEE_ELSEWHERE, amount: "1" };
  const { paymentId } = await bank.owner.do(payOutside, { ...payment, accountId: account.id });
  scene = {
    ...{ bank, key, held, payee, order, payment },
    others: {
      joint: other,
      loan: await lend({ payout: "later" }),
      application: await lend({ payout: "later" }),
      prepaid,
      fee: fee.entryId,
    },
    publicKey: await newPublicKey(bank.owner),
    ids: {
      accountId: account.id,
      customerId: account.customerId,
      ...held.body,
      ...hold,
      orderId,
      paymentId,
      chequeId,
      entryId,
    },
  };
});

/** Each endpoint, with the status of its success and a body that earns it. A loan is taken through its life in order. */
const CALLS = [
  ["GET /branches", 200],
  ["POST /branches", 201, () => ({ name: "Quay", code: "QUAY", address: "1 Quay" })],
  ["GET /account-types", 200],
  [
    "POST /account-types",
    201,
    () => ({ name: "Car", kind: "loan", interestRate: "4.5", termMonths: 24 }),
  ],
  ["GET /customers", 200],
  ["GET /customers/{customerId}", 200],
  [
    "PUT /customers/{customerId}",
    200,
    () => ({ name: "Ada", identityNumber: "X-1", phone: null, version: 1 }),
  ],
  ["GET /accounts", 200],
  ["POST /accounts", 201, () => scene.bank.opening()],
  ["GET /accounts/{accountId}", 200],
  ["POST /accounts/{accountId}/deposits", 201, () => ({ amount: "5.00", remarks: "Wages" })],
  ["POST /accounts/{accountId}/withdrawals", 201, () => ({ amount: "5.00" })],
  [
    "POST /accounts/{accountId}/transfers",
    201,
    () => ({ amount: "5", toAccountNumber: scene.payee.number }),
  ],
  [
    "POST /accounts/{accountId}/batches",
    201,
    () => ({ transfers: [{ toAccountNumber: scene.payee.number, amount: "1.00" }] }),
  ],
  ["POST /accounts/{accountId}/payments", 201, () => scene.payment],
  ["GET /accounts/{accountId}/payments", 200],
  ["GET /payments/{paymentId}", 200],
  ["POST /payments/{paymentId}/cancellation", 201, () => ({})],
  ["POST /accounts/{accountId}/fees", 201, () => ({ amount: "1" })],
  ["POST /accounts/{accountId}/holds", 201, () => ({ amount: "1", reason: "Order" })],
  ["GET /accounts/{accountId}/holds", 200],
  ["POST /holds/{holdId}/release", 201, () => ({})],
  ["GET /cheques", 200],
  ["POST /cheques/{chequeId}/clearing", 201, () => ({})],
  ["POST /cheques/{chequeId}/return", 201, () => ({ reason: "No funds" })],
  ["GET /chart", 200],
  [
    "POST /journals",
    201,
    () => ({
      branchId: scene.bank.mainBranch,
      description: "Rent",
      account1: "6100",
      debit1: "5.00",
      account2: "1100",
      credit2: "5.00",
    }),
  ],
  ["POST /journals/{entryId}/reversal", 201, () => ({ reason: "Twice" })],
  ["GET /trial-balance", 200],
  ["POST /accounts/{accountId}/decision", 201, () => ({ decision: "approve" }), "application"],
  ["POST /loans/{accountId}/offer", 201, () => ({ amount: "100", instalments: 6 }), "loan"],
  ["GET /loans/{accountId}/offer", 200, undefined, "loan"],
  ["POST /loans/{accountId}/acceptance", 201, () => ({}), "loan"],
  ["POST /loans/{accountId}/payout", 201, () => ({ toAccountId: scene.ids.accountId }), "loan"],
  [
    "PUT /loans/{accountId}/collection",
    200,
    () => ({ fromAccountId: scene.ids.accountId }),
    "loan",
  ],
  ["GET /loans/{accountId}", 200, undefined, "loan"],
  ["GET /loans/{accountId}/payoff", 200, undefined, "loan"],
  ["POST /loans/{accountId}/contacts", 201, () => ({ channel: "phone", notes: "Rang" }), "loan"],
  [
    "POST /loans/{accountId}/rescheduling",
    201,
    () => ({ instalments: 9, reason: "Flood" }),
    "loan",
  ],
  ["POST /loans/{accountId}/write-off", 201, () => ({ reason: "Gone" }), "loan"],
  ["POST /loans/{accountId}/prepayment-choice", 201, () => ({ choice: "shorter-term" }), "prepaid"],
  ["POST /loans/fees/{entryId}/waiver", 201, () => ({ reason: "Goodwill" }), "fee"],
  ["GET /arrears", 200],
  [
    "POST /accounts/{accountId}/holders",
    201,
    () => ({ name: "Bo", identityNumber: "X-2" }),
    "joint",
  ],
  ["PUT /accounts/{accountId}/mandate", 200, () => ({ amount: "50" }), "joint"],
  ["GET /accounts/{accountId}/holders", 200, undefined, "joint"],
  ["POST /accounts/{accountId}/holders/{customerId}/removal", 201, () => ({}), "joint"],
  ["POST /accounts/{accountId}/standing-orders", 201, () => scene.order],
  ["POST /standing-orders/{orderId}/cancellation", 201, () => ({})],
  ["GET /accounts/{accountId}/standing-orders", 200],
  ["POST /accounts/{accountId}/move", 201, () => ({ branchId: scene.bank.otherBranch })],
  ["POST /customers/{customerId}/merge", 201, () => ({ otherId: scene.payee.customerId })],
  ["GET /identity-documents/expiring", 200],
  ["GET /accounts/{accountId}/certificate", 200],
  ["GET /accounts/{accountId}/certificate.pdf", 200],
  ["POST /accounts/{accountId}/status", 200, () => ({ status: "dormant", reason: "Abroad" })],
  ["GET /accounts/{accountId}/transactions", 200],
  ["GET /accounts/{accountId}/statement", 200],
  ["GET /accounts/{accountId}/statement.csv", 200],
  ["GET /accounts/{accountId}/statement.ofx", 200],
  ["GET /accounts/{accountId}/statement.xml", 200],
  ["GET /accounts/{accountId}/statement.pdf", 200],
  ["GET /approvals/{approvalId}", 200],
  ["GET /public/branches", 200],
  ["GET /public/rates", 200],
];

function faultsIn(value, schema) {
  const validate = ajv.compile({ ...schema, components: document.components });
  return validate(value) ? [] : validate.errors;
}

function expectAsDescribed({ status, headers, body }, { responses }) {
  const { content } = responses[status] ?? responses.default;
  const [type] = headers.get("Content-Type").split(";");
  expect(Object.keys(content)).toEqual([type]);
  expect(faultsIn(body, content[type].schema ?? { type: "string", minLength: 1 })).toEqual([]);
}

test("the document is valid OpenAPI 3.1", async () => {
  const validator = new Validator();

  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
});

test("every endpoint in the document is called below", () => {
  const described = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );

  expect(described.sort()).toEqual(CALLS.map(([route]) => route).sort());
});

test.for(CALLS)(
  "%s takes, answers and refuses as the document says",
  async ([route, status, fields, other]) => {
    const [method, template] = route.split(" ");
    const described = document.paths[template][method.toLowerCase()];
    const path = template
      .replace(/\{(\w+)\}/, (_, name) => scene.others[other] ?? scene.ids[name])
      .replace("{customerId}", scene.ids.customerId);
    const key = path.startsWith("/public/") ? scene.publicKey : scene.key;
    const body = fields?.();

    const answer = await key.send(key.prepare(method, path, body));
    const headers = { origin: "https://stranger.example" };
    const refusal = await key.send(key.prepare(method, path, body, { headers }));

    expect([answer.verdict, refusal.status]).toEqual([String(status), 403]);
    expectAsDescribed(answer, described);
    expectAsDescribed(refusal, described);
    if (body)
      expect(faultsIn(body, described.requestBody.content["application/json"].schema)).toEqual([]);
  },
);

test("a call that waits for a second person is answered as the document says", () => {
  expect(scene.held.status).toBe(202);
  expectAsDescribed(scene.held, document.paths["/accounts/{accountId}/deposits"].post);
});

test("amounts are decimal strings, and times are in UTC", async () => {
  const accountId = await scene.bank.open({ amount: "12.5" });

  const { body } = await scene.key.get(`/accounts/${accountId}/transactions`);

  expect(body.data).toMatchObject([
    { amount: { amount: "12.50", currency: "USD" }, postedAt: "2026-03-10T15:00:00.000Z" },
  ]);
});

test("Redocly's recommended rules find nothing, not even to warn of", async () => {
  const config = await createConfig({ extends: ["recommended"] });
  const findings = async (source) =>
    (await lintFromString({ source, config })).map(
      ({ ruleId, message }) => `${ruleId}: ${message}`,
    );
  const source = JSON.stringify(document);

  expect(await findings(source)).toEqual([]);
  expect(await findings(source.replace('"operationId":"deposit",', ""))).toHaveLength(1);
});

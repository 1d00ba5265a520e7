import { beforeAll, describe, expect, test } from "vitest";
import { openBank } from "../support/banks";
import { newKey } from "../support/keys";
import { balancesOf } from "../support/money";
import { everythingStored } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, key, accountId;
beforeAll(async () => {
  bank = await openBank(world);
  key = await newKey(bank.owner, { permissions: ["staff", "branch.list", "account-type.list"] });
  accountId = await bank.open();
});

describe("a body is refused, and nothing is booked, when it", () => {
  const stored = () => everythingStored(world, { except: ["key_nonces", "api_keys"] });

  test.for(
    [
      ["is cut short", '{"amount": "1.00"', "400 malformed-json"],
      ["is empty", "", "400 malformed-json"],
      ["is a list", '[{"amount": "1.00"}]', "400 malformed-json"],
      ["is nested without end", "[".repeat(200_000), "400 malformed-json"],
      [
        "holds half a character",
        '{"amount": "1", "remarks": "\\ud83d"}',
        "400 invalid-input",
        "remarks",
      ],
      ["holds a NUL", { amount: "1", remarks: "\0" }, "400 invalid-input", "remarks"],
      ["has an unknown field", { amount: "1", remark: "x" }, "400 invalid-input", "remark"],
      ["names another account", { amount: "1", accountId: "x" }, "400 invalid-input", "accountId"],
      ["has a float for the amount", '{"amount": 1.5}', "400 invalid-input", "amount"],
      ["has a whole number for it", '{"amount": 1}', "400 invalid-input", "amount"],
      ["has a grouped amount", { amount: "1,000" }, "400 invalid-input", "amount"],
      ["has a negative amount", { amount: "-1" }, "400 invalid-input", "amount"],
      ["has no amount", {}, "400 invalid-input", "amount"],
      ["is over 256 KiB", '{"amount": "1"}'.padEnd(256 * 1024 + 1), "413 too-large"],
    ].map(([what, body, verdict, field]) => ({ what, body, verdict, field })),
  )("$what", async ({ body, verdict, field }) => {
    const before = await stored();

    const answer = await key.post(`/accounts/${accountId}/deposits`, body);

    expect(answer.verdict).toBe(verdict);
    expect(Object.keys(answer.body.fields ?? {})).toEqual(field ? [field] : []);
    expect(await stored()).toBe(before);
  });
});

test("an amount with more decimals than the currency has is refused, never read as thousands", async () => {
  const { status, body } = await key.deposit(accountId, "1.005");

  expect([status, Object.keys(body.fields)]).toEqual([400, ["amount"]]);
});

test("an unknown address is 404, and a wrong method 405 with the right ones", async () => {
  const wrong = await key.send(key.prepare("DELETE", "/accounts"));

  expect((await key.get("/nothing")).verdict).toBe("404 not-found");
  expect([wrong.verdict, wrong.headers.get("Allow")]).toEqual(["405 wrong-method", "GET, POST"]);
});

describe("Idempotency-Key", () => {
  test.for(["", "/:id/deposits", "/:id/withdrawals", "/:id/transfers", "/:id/status"])(
    "is needed at /accounts%s",
    async (path) => {
      const address = `/accounts${path.replace(":id", accountId)}`;

      const { verdict } = await key.post(address, {}, { idempotencyKey: null });

      expect(verdict).toBe("400 no-idempotency-key");
    },
  );

  test("gives repeats the first result, and refuses other details", async () => {
    const own = await bank.open();
    const pay = (amount) => key.deposit(own, amount, { idempotencyKey: "once" });

    const [first, second] = await Promise.all([pay("5.00"), pay("5.00")]);

    expect([first.status, second.status, second.body]).toEqual([201, 201, first.body]);
    expect((await pay("6.00")).verdict).toBe("409 idempotency-key-reused");
    expect(await balancesOf(world, own)).toEqual([105_00n]);
  });

  test("is not spent by a refusal, nor by another key", async () => {
    const own = await bank.open();
    const withdraw = async (client, amount) =>
      (await client.post(`/accounts/${own}/withdrawals`, { amount }, { idempotencyKey: "shared" }))
        .status;

    expect(await withdraw(key, "500")).toBe(400);
    expect(await withdraw(key, "10")).toBe(201);
    expect(await withdraw(await newKey(bank.owner), "10")).toBe(201);
    expect(await balancesOf(world, own)).toEqual([80_00n]);
  });
});

describe("paging", () => {
  async function pagesOf(path, limit, between = () => {}) {
    const pages = [];
    let next = "";
    while (next !== null) {
      const { body } = await key.get(`${path}?limit=${limit}${next && `&after=${next}`}`);
      pages.push(body.data);
      next = body.next;
      await between();
    }
    return pages;
  }

  test("gives each transaction once, newest first, while more are posted", async () => {
    const own = await bank.open({ amount: "1" });
    for (const amount of ["2", "3", "4", "5"]) await key.deposit(own, amount);

    const pages = await pagesOf(`/accounts/${own}/transactions`, 2, () => key.deposit(own, "9"));

    expect(pages.map((page) => page.map(({ amount }) => amount.amount))).toEqual([
      ["5.00", "4.00"],
      ["3.00", "2.00"],
      ["1.00"],
    ]);
  });

  test.for(["/accounts", "/customers", "/branches", "/account-types"])(
    "gives the same rows of %s one at a time as all at once",
    async (path) => {
      await bank.open();
      const [all] = await pagesOf(path, 100);

      expect(all.length).toBeGreaterThan(1);
      expect((await pagesOf(path, 1)).flat()).toEqual(all);
    },
  );

  test.for(["limit=101", "after=cut-short", "status=frozn", "page=2"])(
    "refuses ?%s, where a page would fall back to a default",
    async (query) => {
      const { status, body } = await key.get(`/accounts?${query}`);

      expect([status, Object.keys(body.fields ?? {})]).toEqual([400, [query.split("=")[0]]]);
    },
  );
});

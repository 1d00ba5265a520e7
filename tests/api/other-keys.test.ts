import { beforeAll, describe, expect, test } from "vitest";
import { rotateKey, signCallback } from "~/api/keys/manage-keys.server";
import { retireAccountType } from "~/products/retire-account-type.server";
import { accountRow, openBank } from "../support/banks";
import { answerTo, newPublicKey, newServiceKey, WEBSITE } from "../support/keys";
import { balancesOf } from "../support/money";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, otherBank;
beforeAll(async () => {
  [bank, otherBank] = [await openBank(world), await openBank(world)];
});

test("a service token does what it names, at its own bank, and nothing else", async () => {
  const [key, accountId] = [await newServiceKey(bank.owner), await bank.open()];

  expect((await key.deposit(accountId)).verdict).toBe("201");
  expect((await key.deposit(await otherBank.open())).verdict).toBe("404 not-found");
  expect((await key.get(`/accounts/${accountId}`)).verdict).toBe("403 not-permitted");
  expect((await key.get("/customers")).verdict).toBe("403 not-permitted");
});

describe("a callback address", () => {
  async function newCallback() {
    const [{ keyId }, accountId] = [await newServiceKey(bank.owner), await bank.open()];
    const { number: accountNumber } = await accountRow(world, accountId);
    const { url } = await bank.owner.do(signCallback, { keyId, accountNumber });
    return { keyId, accountId, url };
  }
  const call = async (url, fields = { amount: "5.00", idempotencyKey: "payment-1" }) =>
    (await answerTo(world, { url, method: "POST", body: JSON.stringify(fields) })).verdict;

  test("pays in with no header, once for each idempotency key in its body", async () => {
    const { url, accountId } = await newCallback();

    expect([await call(url), await call(url)]).toEqual(["201", "201"]);
    expect(await call(url, { amount: "5.00" })).toBe("400 no-idempotency-key");
    expect(await balancesOf(world, accountId)).toEqual([105_00n]);
  });

  test("is good for no other account, operation or key", async () => {
    const [{ url, accountId, keyId }, other] = [await newCallback(), await newCallback()];

    expect(await call(url.replace(accountId, other.accountId))).toBe("401 bad-key");
    expect(await call(url.replace("deposits", "withdrawals"))).toBe("401 bad-key");
    expect(await call(url.replace(keyId, other.keyId))).toBe("401 bad-key");
    expect(await call(url.replace(/&signature=.*/, ""))).toBe("401 no-key");
  });

  test("ends when its key is rotated", async () => {
    const { url, keyId } = await newCallback();

    await bank.owner.do(rotateKey, { keyId });

    expect(await call(url)).toBe("401 bad-key");
  });

  test("cannot be made for another bank's account", async () => {
    const { keyId } = await newServiceKey(bank.owner);
    const { number: accountNumber } = await accountRow(world, await otherBank.open());

    const problem = await bank.owner.refused(signCallback, { keyId, accountNumber });

    expect(problem.code).toBe("no-such-account");
  });
});

describe("a public key", () => {
  let key;
  beforeAll(async () => {
    key = await newPublicKey(bank.owner);
  });

  test("shows a listed origin its own bank's branches, and the rates still on offer", async () => {
    await bank.owner.do(retireAccountType, { accountTypeId: bank.loan, retired: "true" });

    const [branches, rates] = [await key.get("/public/branches"), await key.get("/public/rates")];

    expect(branches.headers.get("Access-Control-Allow-Origin")).toBe(WEBSITE);
    expect(branches.body.data).toEqual([
      { id: bank.mainBranch, name: "Harbour Street", code: "HQ", address: "2 Test Street" },
      { id: bank.otherBranch, name: "North Market", code: "NORTH", address: "2 Test Street" },
    ]);
    expect(rates.body.data).toMatchObject([{ id: bank.savings, interestRate: "0" }]);
  });

  test.for([`${WEBSITE}.evil.example`, "http://www.bank.example", "null", ""])(
    "is refused from the origin '%s'",
    async (origin) => {
      const { verdict, headers } = await key.get("/public/rates", { headers: { origin } });

      expect(verdict).toBe("403 unlisted-origin");
      expect(headers.has("Access-Control-Allow-Origin")).toBe(false);
    },
  );

  test("cannot tell an account that exists from one that does not", async () => {
    const [real, missing] = [await bank.open(), crypto.randomUUID()];

    expect((await key.get(`/accounts/${real}`)).verdict).toBe("401 no-key");
    expect((await key.get(`/accounts/${missing}`)).verdict).toBe("401 no-key");
  });

  test("does not let a stranger fill the audit trail", async () => {
    await key.get("/public/rates", { headers: { origin: "https://stranger.example" } });

    expect(await rowsOf(world, "auditRecords", { keyId: key.keyId })).toEqual([]);
  });
});

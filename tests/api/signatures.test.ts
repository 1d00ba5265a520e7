import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { revokeKey, rotateKey, viewKey } from "~/api/keys/manage-keys.server";
import { sweep } from "~/host/sweep";
import { openBank } from "../support/banks";
import { ApiClient, answerTo, digestOf, newKey } from "../support/keys";
import { balancesOf } from "../support/money";
import { everythingStored } from "../support/sql";
import { PUBLIC_URL, useWorld } from "../support/world";

const world = useWorld();
let bank, key, accountId, otherAccountId;
beforeAll(async () => {
  bank = await openBank(world);
  key = await newKey(bank.owner);
  [accountId, otherAccountId] = [await bank.open(), await bank.open()];
});

const signedDeposit = (options) =>
  key.prepare("POST", `/accounts/${accountId}/deposits`, { amount: "1.00" }, options);
const secondsAway = (seconds) => new Date(world.now.getTime() + seconds * 1000);

async function refusalOf(request) {
  const before = await balancesOf(world, accountId, otherAccountId);
  const { verdict } = await key.send(request);
  expect(await balancesOf(world, accountId, otherAccountId)).toEqual(before);
  return verdict;
}

test("a request with no key is refused with problem details", async () => {
  const answer = await answerTo(world, { url: `${PUBLIC_URL}/api/v1/accounts` });

  expect(answer.headers.get("Content-Type")).toBe("application/problem+json");
  expect(answer.body).toMatchObject({ status: 401, title: "Unauthorized", code: "no-key" });
});

test("a signed request is good once, even when its copies arrive together", async () => {
  const request = signedDeposit();

  const answers = await Promise.all([key.send(request), key.send(request), key.send(request)]);

  expect(answers.map(({ verdict }) => verdict).sort()).toEqual([
    "201",
    "401 replayed-request",
    "401 replayed-request",
  ]);
});

const LARGER = '{"amount":"9.00"}';
const replaceIn = (headers, name, ...change) => {
  headers[name] = headers[name].replace(...change);
};

test.for([
  ["body", "bad-digest", (request) => Object.assign(request, { body: LARGER })],
  [
    "body and digest",
    "bad-key",
    (request) => {
      request.body = LARGER;
      request.headers["content-digest"] = digestOf(LARGER);
    },
  ],
  ["account", "bad-key", (request) => replaceIn(request, "url", accountId, otherAccountId)],
  ["operation", "bad-key", (request) => replaceIn(request, "url", "deposits", "withdrawals")],
  ["query", "bad-key", (request) => replaceIn(request, "url", /$/, "?x=1")],
  ["idempotency key", "bad-key", ({ headers }) => replaceIn(headers, "idempotency-key", /$/, "2")],
  ["nonce", "bad-key", ({ headers }) => replaceIn(headers, "signature-input", /"$/, '2"')],
  ["time", "bad-key", ({ headers }) => replaceIn(headers, "signature-input", "0;keyid", "1;keyid")],
])("a request whose %s was altered is refused", async ([, code, alter]) => {
  const request = signedDeposit();
  alter(request);

  expect(await refusalOf(request)).toBe(`401 ${code}`);
});

test.for(["@method", "@target-uri", "content-digest", "idempotency-key", "created", "nonce"])(
  "a signature that leaves out %s is refused",
  async (leaveOut) => {
    expect(await refusalOf(signedDeposit({ leaveOut }))).toBe("401 bad-signature");
  },
);

test.for([
  [-301, "401 stale-signature"],
  [-300, "200"],
  [300, "200"],
  [301, "401 stale-signature"],
])("a signature dated %i seconds from now is answered %s", async ([seconds, verdict]) => {
  expect((await key.get("/accounts", { at: secondsAway(seconds) })).verdict).toBe(verdict);
});

test("a wrong secret, an unknown key and a malformed id get the same answer", async () => {
  const details = new Set();
  for (const keyId of [key.keyId, randomUUID(), "nobody"]) {
    const guesser = new ApiClient(world, { kind: "site", keyId, secret: "a guess" });
    const { verdict, body } = await guesser.get("/accounts");
    details.add(`${verdict}: ${body.detail}`);
  }

  expect([...details]).toEqual([expect.stringMatching(/^401 bad-key/)]);
});

test("a site key cannot be used as another kind", async () => {
  const { keyId, secret } = key;
  const asService = new ApiClient(world, { kind: "service", secret: `${keyId}_${secret}` });
  const asPublic = new ApiClient(world, { kind: "public", keyId });

  expect((await asService.get("/accounts")).verdict).toBe("401 bad-key");
  expect((await asPublic.get("/public/rates")).verdict).toBe("401 bad-key");
});

test.for([{ origin: PUBLIC_URL }, { "sec-fetch-site": "none" }])(
  "a site key is refused from a browser, which sends %o",
  async (headers) => {
    expect((await key.get("/accounts", { headers })).verdict).toBe("403 from-browser");
    expect(await refusalOf(signedDeposit({ headers }))).toBe("403 from-browser");
  },
);

test.for(["site", "service"])(
  "a %s key's secret is neither stored nor shown again",
  async (kind) => {
    const { keyId, secret } = await newKey(bank.owner, { kind, permissions: "account.list" });

    expect(await everythingStored(world)).not.toContain(secret);
    expect(JSON.stringify(await bank.owner.do(viewKey, { keyId }))).not.toContain(secret);
  },
);

test.for(["site", "service"])(
  "rotating a %s key ends its old secret, and revoking ends the new",
  async (kind) => {
    const old = await newKey(bank.owner, { kind, permissions: "account.list" });
    const { keyId } = old;

    const renewed = new ApiClient(world, { kind, ...(await bank.owner.do(rotateKey, { keyId })) });
    expect((await old.get("/accounts")).verdict).toBe("401 bad-key");
    expect((await renewed.get("/accounts")).verdict).toBe("200");

    await bank.owner.do(revokeKey, { keyId });
    expect((await renewed.get("/accounts")).verdict).toBe("401 bad-key");
    expect((await bank.owner.refused(rotateKey, { keyId })).code).toBe("key-ended");
  },
);

test("a key records its last use", async () => {
  const fresh = await newKey(bank.owner);
  const lastUse = async () => (await bank.owner.do(viewKey, { keyId: fresh.keyId })).key.lastUsedAt;

  expect(await lastUse()).toBeNull();
  await fresh.get("/accounts");
  expect(await lastUse()).toEqual(world.now);
});

test("a nonce is remembered for as long as its signature could be accepted", async () => {
  const request = signedDeposit({ at: secondsAway(300) });
  await key.send(request);

  world.pass({ minutes: 10 });
  await sweep(world.runtime);

  expect(await refusalOf(request)).toBe("401 replayed-request");
});

test("a key works until it expires, and no longer", async () => {
  const brief = await newKey((await openBank(world)).owner, { days: "1" });

  world.pass({ days: 1, seconds: -1 });
  expect((await brief.get("/accounts")).verdict).toBe("200");
  world.pass({ seconds: 1 });
  expect((await brief.get("/accounts")).verdict).toBe("401 bad-key");
});

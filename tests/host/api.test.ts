import { execFile } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { keyProofOf } from "~/api/key-proof.server";
import { useReceiver } from "../support/receiver";
import { issueKey } from "../support/served-keys";
import { useBank, usePortal } from "../support/use-portal";

const manual = readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8");
const examples = new Map(
  [...manual.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs)].map(([, name, source]) => [name, source]),
);

const portal = usePortal({ WEBHOOK_ALLOWED_NETWORKS: "127.0.0.1" });
const bank = useBank(portal);

/** Runs a script outside the checkout, where it can import nothing but Node and its fellows. */
async function printedBy(name, env) {
  const { stdout } = await promisify(execFile)(process.execPath, [name], {
    cwd: portal.folder,
    env,
  });
  return stdout.trim();
}

describe("the manual's examples", () => {
  beforeAll(() => {
    for (const [name, source] of examples) writeFileSync(join(portal.folder, name), source);
  });

  test("are all run here", () => {
    expect([...examples.keys()]).toEqual([
      "client.mjs",
      "open-account.mjs",
      "callback.mjs",
      "verify.mjs",
    ]);
    expect(manual.match(/```js\b/g)).toHaveLength(examples.size);
  });

  test("sign requests, and open and fund one account however often they are run", async () => {
    const key = await issueKey(bank.owner, "site", ["staff", "branch.list", "account-type.list"]);
    const env = { PUBLIC_URL: portal.url, KEY_ID: key.keyId, KEY_SECRET: key.secret };

    expect(await printedBy("open-account.mjs", env)).toBe("125.50 USD");
    expect(await printedBy("open-account.mjs", env)).toBe("125.50 USD");
    expect((await bank.owner.get("/accounts.csv")).text.match(/Zoë Okafor.*125\.50/g)).toHaveLength(
      1,
    );
  });

  test("show a signature that the portal accepts with that secret, and with no other", async () => {
    const [, signed, sent] = /```text\n(.*?)\n```.*?```http\n(.*?)\n```/s.exec(manual);
    const pairs = (lines) =>
      lines.split("\n").map((line) => line.match(/^"?(.+?)"?: (.*)/).slice(1));
    const [[, method], [, url], digest, idempotencyKey] = pairs(signed);
    const headers = Object.fromEntries(new Headers([digest, idempotencyKey, ...pairs(sent)]));

    const proof = await keyProofOf({
      method,
      url,
      headers,
      body: Buffer.from('{"amount":"25.50"}'),
    });

    expect(await proof.shows({ plain: "example-secret" })).toBe(true);
    expect(await proof.shows({ plain: "another-secret" })).toBe(false);
  });

  test("pay in at a callback address, and verify the webhook that follows", async () => {
    const accountNumber = await bank.numberOf(await bank.open());
    const { keyId } = await issueKey(bank.owner, "service", ["account.deposit"]);
    const made = await bank.owner.post(`/keys/${keyId}`, { intent: "callback", accountNumber });
    const address = /http[^<"]+signature=[\w-]+/.exec(made.text)[0].replace("&amp;", "&");
    const receiver = await useReceiver();
    const added = await bank.owner.post("/webhooks", { url: receiver.url, events: "entry.posted" });
    const [secret] = /whsec_[\w+/=]+/.exec(added.text);

    expect(await printedBy("callback.mjs", { CALLBACK_URL: address })).toBe("201");

    const { headers, body } = await vi.waitUntil(() => receiver.requests[0], { timeout: 30_000 });
    await bank.owner.submit(/\/webhooks\/[\da-f-]{36}/.exec(added.text)[0], { intent: "delete" });
    const { isGenuine } = await import(pathToFileURL(join(portal.folder, "verify.mjs")).href);
    expect(isGenuine(secret, headers, body)).toBe(true);
    expect(isGenuine(secret, headers, body.replace("10.00", "99.00"))).toBe(false);
  });
});

test("a client that was written from the manual alone opens, funds and reads accounts", async () => {
  const key = await issueKey(bank.owner, "site", ["staff", "branch.list", "account-type.list"]);
  const env = { PUBLIC_URL: portal.url, KEY_ID: key.keyId, KEY_SECRET: key.secret };
  copyFileSync(
    new URL("../support/outside-client.mjs", import.meta.url),
    join(portal.folder, "outside.mjs"),
  );

  expect(JSON.parse(await printedBy("outside.mjs", env))).toEqual({
    balances: ["100.25", "20.00"],
    amounts: ["-20.00", "-5.25", "25.50", "100.00"],
    retryGaveSameResult: true,
    overdraft: { status: 400, code: "not-enough-money" },
  });
});

test("the description and the reference are public, and load nothing from elsewhere", async () => {
  const stranger = portal.visitor();
  const [description, reference] = [
    await stranger.get("/api/v1/openapi.json"),
    await stranger.get("/api"),
  ];

  expect(JSON.parse(description.text).servers).toEqual([{ url: `${portal.url}/api/v1` }]);
  expect(reference.text).toContain("/accounts/{accountId}/deposits");
  expect(reference.text).not.toMatch(/(src|href)="(https?:)?\/\//);
});

test("a session's cookie counts for nothing at the API", async () => {
  expect((await bank.owner.get("/api/v1/accounts")).status).toBe(401);
});

test("an oversized body is refused by its limit, even when it does not state its length", async () => {
  const body = new Blob([" ".repeat(300 * 1024)]).stream();

  const answer = await portal
    .visitor()
    .request("/api/v1/accounts", { method: "POST", body, duplex: "half" });

  expect(JSON.parse(answer.text)).toMatchObject({
    status: 413,
    detail: expect.stringContaining("256 KiB"),
  });
});

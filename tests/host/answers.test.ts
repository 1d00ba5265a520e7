import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { runSql } from "../support/databases";
import { setUpBank } from "../support/served-bank";
import { useBank, usePortal } from "../support/use-portal";
import { PASSWORD } from "../support/visitor";

const portal = usePortal();
const bank = useBank(portal);
const FORM = { "Content-Type": "application/x-www-form-urlencoded" };
const mainOf = ({ text }) => /<main.*<\/main>/s.exec(text)[0];

test("somebody who is not signed in is sent to sign in, and then back", async () => {
  const visitor = portal.visitor(bank.owner.email);
  const { status, headers } = await visitor.get("/accounts?q=casey");
  expect(status).toBe(302);
  expect(headers.get("Location")).toBe("/login?returnTo=%2Faccounts%3Fq%3Dcasey");

  const login = { email: visitor.email, password: PASSWORD };
  const codePage = await visitor.submit(headers.get("Location"), login);
  expect(await visitor.submit(codePage, { code: await visitor.nextCode() })).toBe(
    "/accounts?q=casey",
  );
});

test.each(["//other.example", "/\\other.example", "https://other.example", "/.//other.example"])(
  "a returnTo of %s does not lead off the site",
  async (returnTo) => {
    const { headers } = await bank.owner.get(`/login?${new URLSearchParams({ returnTo })}`);
    expect(headers.get("Location")).toBe("/home");
  },
);

test("a page's data is guarded like the page", async () => {
  const { headers, text } = await portal.visitor().get("/branches?_data=routes/branches._index");
  expect(headers.get("X-Remix-Redirect")).toBe("/login?returnTo=%2Fbranches");
  expect(text).toBe("");
});

test("what is in reach but not permitted is a 403 in the portal's frame", async () => {
  const { status, text } = await (await bank.hire("staff")).get("/bank");
  expect(status).toBe(403);
  expect(text).toContain("This is not open to you");
  expect(text).toContain(bank.name);
});

test("another bank's account gets the same 404 as one that does not exist", async () => {
  const foreign = await (await setUpBank(portal)).open();
  const paths = [foreign, `/accounts/${randomUUID()}`, "/accounts/nonsense", "/nowhere"];
  const answers = await Promise.all(paths.map((path) => bank.owner.get(path)));
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 404]);
  expect(new Set(answers.map(mainOf)).size).toBe(1);
  for (const { text } of answers) expect(text).toContain(bank.name);
});

test("bad input is a 400 with the form again, and what was typed stays text", async () => {
  const fields = { name: '"><b>North', code: "HQ", address: "3 Quay" };
  const { status, text } = await bank.owner.post("/branches/new", fields);
  expect(status).toBe(400);
  expect(text).toContain("Branch code HQ is already used by Harbour Street");
  expect(text).toContain('value="&quot;&gt;&lt;b&gt;North"');
  expect(text).not.toContain("<b>");
});

test("a password is never sent back", async () => {
  const visitor = portal.visitor();
  const { status, text } = await visitor.post("/login", {
    email: visitor.email,
    password: PASSWORD,
  });
  expect(status).toBe(400);
  expect(text).not.toContain(PASSWORD);
});

test.each([
  ["of a stated length", (text) => text],
  ["sent in chunks", (text) => new Blob([text]).stream()],
])("an oversized body %s is a 413 that names the limit", async (_, asBody) => {
  const body = asBody(`email=${"x".repeat(1024 * 1024)}`);
  const options = { method: "POST", headers: FORM, body, duplex: "half" };
  const { status, text } = await portal.visitor().request("/login", options);
  expect(status).toBe(413);
  expect(text).toContain("256 KiB");
});

test("asking too often is a 429 that says how long to wait", async () => {
  const visitor = portal.visitor();
  const guess = () => visitor.post("/login", { email: visitor.email, password: "wrong" });
  for (let count = 0; count < 10; count++) expect((await guess()).status).toBe(400);
  const { status, headers } = await guess();
  expect(status).toBe(429);
  expect(Number(headers.get("Retry-After"))).toBeGreaterThan(0);
});

test.each([
  ["GET", "/%zz"],
  ["GET", "/accounts/%00"],
  ["GET", "/accounts?q=%00&after=%ff&sort=nonsense&branchId=1"],
  ["GET", "/login?_data=nonsense"],
  ["GET", "/logout?_data=routes/logout"],
  ["POST", "/setup"],
  ["POST", "/nowhere"],
  ["OPTIONS", "/login"],
])("%s %s is no fault of ours", async (method, path) => {
  expect((await bank.owner.request(path, { method })).status).toBeLessThan(500);
});

test("our own fault is a 500 with a request id and no detail", async ({ onTestFinished }) => {
  const rename = (from, to) => runSql(portal.database.url, `alter table ${from} rename to ${to}`);
  await rename("account_types", "mislaid");
  onTestFinished(() => rename("mislaid", "account_types"));

  const answer = await bank.owner.get("/account-types");
  expect(answer.status).toBe(500);
  expect(mainOf(answer)).toContain(answer.headers.get("X-Request-Id"));
  expect(answer.text).not.toContain("account_types");
});

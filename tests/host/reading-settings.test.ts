import { resolve } from "node:path";
import { expect, test } from "vitest";
import { isLoopbackOnly, readSettings } from "~/host/settings";

test("with nothing set, the portal is local and keeps its data beside it", () => {
  expect(readSettings({})).toMatchObject({
    host: "127.0.0.1",
    port: 3000,
    publicUrl: "http://localhost:3000",
    dataDir: resolve("data"),
    databaseUrl: undefined,
    smtpUrl: undefined,
    mailboxPort: 3001,
    metricsHost: "127.0.0.1",
    metricsPort: undefined,
    trustedProxies: [],
    bankSignUp: "open",
  });
});

test("the public address and the mailbox follow the port", () => {
  expect(readSettings({ PORT: "8080" })).toMatchObject({
    publicUrl: "http://localhost:8080",
    mailboxPort: 8081,
  });
});

test("a blank value is one that was not set", () => {
  expect(readSettings({ PORT: "", SMTP_URL: " " })).toEqual(readSettings({}));
});

test.for([
  [{ PUBLIC_URL: "https://Bank.example/" }, { publicUrl: "https://bank.example" }],
  [{ PUBLIC_URL: "http://127.0.0.1:81" }, { publicUrl: "http://127.0.0.1:81" }],
  [
    { MAIL_FROM: "A Bank <a@bank.example>" },
    { mailFrom: { name: "A Bank", address: "a@bank.example" } },
  ],
  [{ TRUSTED_PROXIES: "10.0.0.0/8, ::1" }, { trustedProxies: ["10.0.0.0/8", "::1"] }],
  [{ BANK_SIGNUP: "closed" }, { bankSignUp: "closed" }],
])("%j is understood", ([variables, settings]) => {
  expect(readSettings(variables)).toMatchObject(settings);
});

test.for([
  ["HOST", "two words"],
  ["PORT", "0"],
  ["PORT", "65536"],
  ["PORT", "80a"],
  ["PUBLIC_URL", "http://bank.example"],
  ["PUBLIC_URL", "http://localhost.bank.example"],
  ["PUBLIC_URL", "https://bank.example/portal"],
  ["PUBLIC_URL", "bank.example"],
  ["DATABASE_URL", "mysql://db.example/bank"],
  ["SECRET_KEY", "short"],
  ["SMTP_URL", "https://mail.example"],
  ["SMTP_URL", "smtp://user:100%@mail.example"],
  ["MAIL_FROM", "a@bank.example, b@bank.example"],
  ["MAILBOX_PORT", "-1"],
  ["METRICS_PORT", "on"],
  ["TRUSTED_PROXIES", "everyone"],
  ["TRUSTED_PROXIES", "0.0.0.0/0"],
  ["BANK_SIGNUP", "yes"],
])("%s=%s stops the start, with its name and what is expected", ([name, value]) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must be \\w+`));
});

test("every bad value is named at once, and none is quoted", () => {
  const read = () => readSettings({ PORT: "hunter2", SECRET_KEY: "hunter2" });

  expect(read).toThrow(/^PORT .*\nSECRET_KEY /);
  expect(read).not.toThrow(/hunter2/);
});

test("an outside database needs a secret key", () => {
  const DATABASE_URL = "postgres://db.example/bank";

  expect(() => readSettings({ DATABASE_URL })).toThrow("SECRET_KEY must be set");
  expect(readSettings({ DATABASE_URL, SECRET_KEY: "k".repeat(32) }).databaseUrl).toBe(DATABASE_URL);
});

test.for([
  [{}, true],
  [{ HOST: "::1" }, true],
  [{ HOST: "0.0.0.0" }, false],
  [{ PUBLIC_URL: "https://bank.example" }, false],
])("%j is loopback only: %s", ([variables, expected]) => {
  expect(isLoopbackOnly(readSettings(variables))).toBe(expected);
});

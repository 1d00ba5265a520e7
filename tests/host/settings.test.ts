import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reservePort } from "../support/ports";
import { scratchPortal } from "../support/use-portal";

test("bad values stop the start, each with its name and what is expected", async () => {
  const portal = await scratchPortal();
  const bad = {
    PORT: "eighty",
    PUBLIC_URL: "http://bank.example",
    DATABASE_URL: "mysql://user:hunter2@localhost",
    SECRET_KEY: "hunter2",
    SMTP_URL: "user:hunter2@localhost",
    MAIL_FROM: "nobody",
    TRUSTED_PROXIES: "everyone",
    BANK_SIGNUP: "maybe",
  };
  const { code, output } = await portal.run(["serve"], bad);
  expect(code).toBe(1);
  expect(output.match(/^\w+(?= must be )/gm)).toEqual(Object.keys(bad));
  expect(output).not.toContain("hunter2");
});

test.each([
  [{ SECRET_KEY: "" }, "SECRET_KEY must be set with DATABASE_URL"],
  [{ SMTP_URL: "", PUBLIC_URL: "https://bank.example" }, "SMTP_URL must be set"],
  [{ DATABASE_URL: "", DATA_DIR: import.meta.filename }, "DATA_DIR must be a folder"],
])("%o is refused", async (settings, reason) => {
  const portal = await scratchPortal();
  expect(await portal.run(["serve"], settings)).toEqual({
    code: 1,
    output: expect.stringContaining(reason),
  });
});

test("a database that does not answer is named", async () => {
  const portal = await scratchPortal();
  const port = await reservePort();
  const { code, output } = await portal.run(["serve"], {
    DATABASE_URL: `postgres://127.0.0.1:${port}/x`,
  });
  expect(code).toBe(1);
  expect(output).toContain("The database at DATABASE_URL cannot be used");
});

test("a .env file is read, and the environment overrides it", async () => {
  const portal = await scratchPortal();
  writeFileSync(join(portal.folder, ".env"), "BANK_SIGNUP=closed\nPORT=eighty\n");
  await portal.start();
  expect((await portal.visitor().get("/signup")).status).toBe(403);
});

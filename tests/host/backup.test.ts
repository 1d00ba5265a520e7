import { join } from "node:path";
import { expect, test } from "vitest";
import { blankDatabase } from "../support/backups";
import { runSql } from "../support/databases";
import { useBank, usePortal } from "../support/use-portal";

const portal = usePortal();
const bank = useBank(portal);

test("backup runs beside the portal, and restore ends by checking the books", async () => {
  const number = await bank.numberOf(await bank.open());
  await runSql(portal.database.url, "update accounts set balance_minor = balance_minor + 1");
  const file = join(portal.folder, "bank.backup.gz");
  const elsewhere = { DATABASE_URL: await blankDatabase(), SECRET_KEY: "k".repeat(32) };

  expect(await portal.run(["backup", file])).toEqual({
    code: 0,
    output: expect.stringContaining("The secret key is not in it"),
  });
  const { code, output } = await portal.run(["restore", "--without-key", file], elsewhere);

  expect(output).toContain("Restored the backup of");
  expect(output).toContain("authenticator apps must be enrolled again");
  expect(output).toContain(`account ${number}: its balance is 100.01`);
  expect(code).toBe(1);
});

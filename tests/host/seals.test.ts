import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { blankDatabase } from "../support/backups";
import { runSql } from "../support/databases";
import { useBank, usePortal } from "../support/use-portal";

const portal = usePortal();
const bank = useBank(portal);

test("the portal seals by itself, and a kept seal holds for a restored backup but not an earlier one", async () => {
  const [earlier, later, seal] = ["1.gz", "2.gz", "seal.txt"].map((name) =>
    join(portal.folder, name),
  );
  await portal.run(["backup", earlier]);
  await bank.open();
  await vi.waitUntil(
    async () => (await runSql(portal.database.url, "select from seal_queue")).length === 0,
    { timeout: 30_000, interval: 100 },
  );
  writeFileSync(seal, (await bank.owner.get("/bank/seal.txt")).text);
  await portal.run(["backup", later]);

  async function checkRestored(file, flags = [], settings = {}) {
    const copy = { DATABASE_URL: await blankDatabase(), ...settings };
    expect(await portal.run(["restore", file, ...flags], copy)).toMatchObject({ code: 0 });
    return portal.run(["check", "--seal", seal], copy);
  }

  const holds = { code: 0, output: expect.stringContaining("History leads to each kept seal: 1.") };
  const anotherKey = { SECRET_KEY: "another key, since the first one was lost" };
  expect(await checkRestored(later)).toEqual(holds);
  expect(await checkRestored(later, ["--without-key"], anotherKey)).toEqual(holds);
  expect(await checkRestored(earlier)).toEqual({
    code: 1,
    output: expect.stringMatching(/History does not lead to the kept seal .* has fewer now/),
  });
});

test("a seal file that is missing or holds no seal is refused with the cause", async () => {
  const file = join(portal.folder, "note.txt");
  expect((await portal.run(["check", "--seal", file])).output).toContain("cannot be read");

  writeFileSync(file, "Nothing here");
  expect(await portal.run(["check", "--seal", file])).toEqual({
    code: 1,
    output: expect.stringContaining("It holds no seal"),
  });
});

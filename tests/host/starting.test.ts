import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { zoneDataWarning } from "~/host/zone-data";
import { EmbeddedPostgres } from "../support/embedded";
import { Portal } from "../support/portal";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

// 2026b put British Columbia on -07 for good.
test.for([
  ["2025c", "2026-12-20", true],
  ["2026a", "2026-12-20", true],
  ["2026e", "2026-12-20", false],
  ["2026e", "2027-12-31", false],
  ["2026e", "2028-01-01", true],
  ["2027a", "2028-01-01", false],
])("zone data %s on %s is warned of: %s", ([release, today, warned]) => {
  expect(zoneDataWarning(release, new Date(today))).toEqual(
    warned ? expect.stringMatching(new RegExp(`${release}.*Install the newest`)) : null,
  );
});

test("a first start from the sources says what it does, and SIGTERM stops its database", async () => {
  const portal = await new Portal().prepare();
  onTestFinished(() => portal.discard());
  const postgres = new EmbeddedPostgres(portal);

  await portal.start(["serve"], { cwd: ROOT, launcher: [process.execPath, "scripts/dev.js"] });
  expect(postgres.runs).toBe(true);
  const { code, output } = await portal.stop("SIGTERM");

  expect([code, postgres.runs]).toEqual([0, false]);
  expect(output).toContain(`Creating the database in ${portal.dataDir}`);
  expect(output.includes("time zone data")).toBe(
    zoneDataWarning(process.versions.tz, new Date()) !== null,
  );
});

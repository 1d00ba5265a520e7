import { expect, test } from "vitest";
import { closeFinishedDays } from "~/host/close-days";
import { createLog } from "~/host/log";
import { checkBooks } from "~/ledger/check-books.server";
import { restore } from "~db/backup/restore";
import { appliedMigrations, MIGRATION_NAMES } from "~db/migrate";
import { version } from "../../../package.json";
import { blankDatabase, runtimeOn } from "../../support/backups";
import { figuresOf, KEPT_SECRET_KEY, keptBackups } from "../../support/kept-backups";

const THREE_WEEKS_MS = 21 * 24 * 3_600_000;

test("this version has a kept backup, which `npm run keep-backup` makes", () => {
  expect(keptBackups().map(({ file }) => file)).toContain(`${version}.backup.gz`);
});

test.for(keptBackups())(
  "$file restores to its figures, and its banks carry on through a month's end",
  async ({ path, now, figures }) => {
    const url = await blankDatabase();
    const runtime = await runtimeOn(url, KEPT_SECRET_KEY);

    await restore(url, path, runtime.vault.blind);

    expect(await appliedMigrations(runtime.db)).toEqual(MIGRATION_NAMES);
    expect(await figuresOf(runtime, now)).toEqual(figures);

    const clock = () => new Date(Date.parse(now) + THREE_WEEKS_MS);
    const { failed } = await closeFinishedDays({ ...runtime, clock }, createLog("silent"));
    const { faults, counts } = await checkBooks(runtime.db);
    expect([...failed, ...faults]).toEqual([]);
    expect(counts.entries).toBeGreaterThan(figures.entries);
  },
);

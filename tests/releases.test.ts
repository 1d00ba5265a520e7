import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { browseCustomers } from "~/customers/list-customers.server";
import { Actor, DEMO_PASSWORD, Stage } from "~/host/demo/actor";
import { createLog } from "~/host/log";
import { openRuntime } from "~/host/open-runtime";
import { readSettings } from "~/host/settings";
import { viewChart } from "~/reports/view-chart.server";
import { readStatement } from "~/statements/statement.server";
import { toDecimal } from "~/values/money";
import { migrate } from "~db/migrate";
import { figuresOf, keptReleases, unpackFolder } from "./support/kept-backups";
import { Portal } from "./support/portal";
import { brokenAmong, promises } from "./support/promises";

describe.for(keptReleases())("release $version", ({ promised, dataFolder, now, figures }) => {
  const broken = async (isWanted) => {
    const wanted = promised.filter(isWanted);
    expect(wanted.length).toBeGreaterThan(10);
    return brokenAmong(wanted, await promises());
  };

  test("none of its migrations has changed", async () => {
    expect(await broken((line) => line.startsWith("migration "))).toEqual([]);
  });

  test("its addresses, form fields, commands, settings and API are still served", async () => {
    expect(await broken((line) => !line.startsWith("migration "))).toEqual([]);
  });

  test("its data folder opens with its figures, and is then served", async () => {
    const portal = await new Portal().prepare();
    onTestFinished(() => portal.discard());
    mkdirSync(portal.dataDir);
    unpackFolder(dataFolder, portal.dataDir);

    expect(await portal.run(["check"])).toEqual({
      code: 0,
      output: expect.stringMatching(/The seals hold. Records: \d{3}/),
    });
    const settings = readSettings({ DATA_DIR: portal.dataDir });
    const { runtime, close } = await openRuntime(settings, createLog("silent"));
    expect(await figuresOf(runtime, now).finally(close)).toEqual(figures);

    await portal.start();
    const owner = portal.visitor("owner@harbour.example");
    for (const probe of ["/healthz", "/readyz"]) expect((await owner.get(probe)).status).toBe(200);
    await owner.signIn(DEMO_PASSWORD);
    const { text } = await owner.get("/accounts.csv");
    const shown = Object.keys(figures.accounts).filter((number) => text.includes(number));
    expect(shown).toHaveLength(text.trimEnd().split("\n").length - 1);
    expect(shown).not.toEqual([]);
  });
});

test("a field that is dropped or newly required breaks a promise, and one made optional does not", () => {
  const promised = ["/a takes x", "/b requires [x]", "/c requires [x,y]", "/d requires []"];
  const current = ["/a takes y", "/b requires [x,y]", "/c requires [y]"];

  expect(brokenAmong(promised, current)).toEqual([
    "/a takes x",
    "/b requires [x]",
    "/d requires []",
  ]);
});

test("a bank from 0.1.0 gets its chart, with every line of every statement where it was", async () => {
  const { dataFolder, now } = keptReleases().find(({ version }) => version === "0.1.0");
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-release-"));
  unpackFolder(dataFolder, folder);
  const { runtime, close } = await openRuntime(
    readSettings({ DATA_DIR: folder }),
    createLog("silent"),
  );
  onTestFinished(() => close().finally(() => rmSync(folder, { recursive: true })));
  const { rows: lines } = await sql`
    select coalesce(accounts.kind::text, book) as book, account_id, lines.business_date as date, reference,
           amount_minor, lines.balance_minor
    from lines join entries on entries.id = entry_id left join accounts on accounts.id = account_id
    where lines.bank_id = (select id from banks where name like '%Harbour%') order by lines.id`.execute(
    runtime.db,
  );

  await migrate(runtime.db);

  const owner = new Actor(new Stage(runtime, new Date(now)), "owner@harbour.example");
  const accountIds = new Set(lines.flatMap(({ accountId }) => accountId ?? []));
  expect(accountIds.size).toBeGreaterThan(5);
  for (const accountId of accountIds)
    expect((await owner.do(readStatement, { accountId })).lines).toMatchObject(
      lines
        .filter((line) => line.accountId === accountId)
        .map(({ book: _, accountId: __, ...line }) => line),
    );
  for (const { name, identityNumber, email } of (await owner.do(browseCustomers)).customers.rows) {
    const reversed = name.split(" ").reverse().join(", ");
    for (const q of [reversed, identityNumber.toLowerCase().replace(/\W/g, ""), email ?? name])
      expect((await owner.do(browseCustomers, { q })).customers.rows, q).toContainEqual(
        expect.objectContaining({ identityNumber }),
      );
  }
  const { accounts: chart } = await owner.do(viewChart);
  expect(chart).toHaveLength(29);
  for (const [code, book, sign] of [
    ["1000", "cash", -1n],
    ["1200", "loan", -1n],
    ["2000", "investment", 1n],
    ["4000", "interest-earned", 1n],
    ["5000", "interest-paid", -1n],
  ]) {
    const own = lines.filter((line) => line.book === book);
    const minor = own.reduce((sum, { amountMinor }) => sum + sign * amountMinor, 0n);
    expect(chart.find((one) => one.code === code).balance.amount).toBe(toDecimal(minor, 2));
  }
});

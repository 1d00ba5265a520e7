import { mkdirSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { DEMO_PASSWORD } from "~/host/demo/actor";
import { createLog } from "~/host/log";
import { openRuntime } from "~/host/open-runtime";
import { readSettings } from "~/host/settings";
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

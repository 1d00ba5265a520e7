import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, inject, onTestFinished } from "vitest";
import { createLog } from "~/host/log";
import { openRuntime } from "~/host/open-runtime";
import { readSettings } from "~/host/settings";
import { createDatabase } from "./databases";
import { unique } from "./visitor";
import { World } from "./world";

/** Returns a function that names a new file, in a folder that lasts for the test file. */
export function useScratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-backups-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return () => join(folder, `${unique()}.backup.gz`);
}

/** The address of a database without a single table, for the current test. */
export async function blankDatabase() {
  const database = await createDatabase(inject("postgres").url);
  onTestFinished(() => database.drop());
  return database.url;
}

/** A world whose database has been migrated and holds nothing, for the current test. */
export async function emptyWorld() {
  const world = await new World().start();
  world.readyConnections = 2;
  onTestFinished(() => world.stop());
  return world;
}

/** What a command would work with, for the current test. */
export async function runtimeOn(DATABASE_URL, SECRET_KEY) {
  const settings = readSettings({ DATABASE_URL, SECRET_KEY });
  const { runtime, close } = await openRuntime(settings, createLog("silent"));
  onTestFinished(close);
  return runtime;
}

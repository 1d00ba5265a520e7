import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { checkBooks } from "~/ledger/check-books.server";
import { connect } from "~db/connection";
import { joinEmbeddedServer } from "~db/embedded/server";
import { Portal } from "../support/portal";
import { setUpBank } from "../support/served-bank";

/**
 * Runs `measure` on a new bank at the built portal, which is a process of its own with an embedded
 * database and its usual settings. The books must add up afterwards.
 */
export async function withServedBank(measure, { settings, launcher } = {}) {
  const { PORTAL_NODE_OPTIONS: NODE_OPTIONS } = process.env;
  const portal = await new Portal().prepare({ settings: { NODE_OPTIONS, ...settings } });
  await portal.start(["serve"], { launcher });
  const server = await joinEmbeddedServer(portal.dataDir);
  const db = connect(server.url, () => {});
  try {
    const figures = await measure({ portal, db, url: server.url, bank: await setUpBank(portal) });
    // Another release has another schema, and so its own check.
    const { faults } = launcher ? { faults: [] } : await checkBooks(db);
    if (faults.length > 0) throw new Error(faults.join("\n"));
    return figures;
  } finally {
    await db.destroy();
    await server.release();
    await portal.discard();
  }
}

/** The most that the portal's process has held in memory since it started. */
export function peakResidentMiB(portal) {
  const status = readFileSync(`/proc/${portal.command.pid}/status`, "utf8");
  return Number(/VmHWM:\s*(\d+)/.exec(status)[1]) / 1024;
}

/** Fetches a page that must be there, and says how many milliseconds that took. */
export async function timePage(visitor, path) {
  const started = performance.now();
  const { status } = await visitor.get(path);
  if (status !== 200) throw new Error(`${path} answered ${status}`);
  return performance.now() - started;
}

/** Waits until the import at `path` has left the worker's hands, and must then be at `wanted`. */
export async function untilImported({ db }, path, wanted) {
  const id = path.split("/").at(-1);
  for (;;) {
    const { status } = await db
      .selectFrom("imports")
      .select("status")
      .where("id", "=", id)
      .executeTakeFirst();
    if (status === wanted) return;
    if (!["checking", "booking"].includes(status)) throw new Error(`The import is ${status}`);
    await pause(200);
  }
}

export async function importFile(served, file) {
  const path = (await served.bank.owner.upload("/imports/new", file)).headers.get("Location");
  await untilImported(served, path, "ready");
  await served.bank.owner.submit(path);
  await untilImported(served, path, "booked");
}

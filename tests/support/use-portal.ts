import { afterAll, beforeAll, inject, onTestFinished } from "vitest";
import { Portal } from "./portal";
import { setUpBank } from "./served-bank";

/** A running portal on a copy of the migrated database, for the whole test file. */
export function usePortal(settings = {}) {
  const portal = new Portal();
  beforeAll(async () => {
    await portal.prepare({ postgres: inject("postgres"), settings });
    await portal.start();
  });
  afterAll(() => portal.discard());
  return portal;
}

/** A bank on that portal, for the whole test file. */
export function useBank(portal) {
  const bank = {};
  beforeAll(async () => void Object.assign(bank, await setUpBank(portal)));
  return bank;
}

/** A portal that has not been started yet, and is discarded when the current test ends. */
export function scratchPortal({ embedded = false, settings = {} } = {}) {
  const portal = new Portal();
  onTestFinished(() => portal.discard());
  return portal.prepare({ postgres: embedded ? undefined : inject("postgres"), settings });
}

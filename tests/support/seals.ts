import { checkEveryChain } from "~/host/prove-books";
import { query } from "./sql";

const GUARDED = ["entries", "lines", "audit_records", "seals"];

/** Does what somebody with the database's password can: turns the guards off, and rewrites. */
export function behindOurBack(world, statements) {
  const triggers = (how) => GUARDED.map((table) => `alter table ${table} ${how} trigger user;`);
  return query(world, [...triggers("disable"), `${statements};`, ...triggers("enable")].join(" "));
}

export const sealFaults = async (world, kept) =>
  (await checkEveryChain(world.runtime, kept)).faults;

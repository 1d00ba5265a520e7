import { isDatabaseAway, isTimedOut } from "~db/connection";

/** What to answer with 503, if an error is one that passes. */
export function outageOf(error: unknown): { code: string; detail: string } | null {
  if (isTimedOut(error))
    return { code: "database-busy", detail: "The database was too busy to finish this in time." };
  return isDatabaseAway(error)
    ? { code: "database-away", detail: "The database cannot be reached just now." }
    : null;
}

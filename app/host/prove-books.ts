import { checkBooks } from "~/ledger/check-books.server";
import type { Database } from "~db/connection";
import { SetupError } from "~db/setup-error";

/** Says that the books balance, or throws with each fault. */
export async function proveBooks(db: Database): Promise<string> {
  const { faults, counts } = await checkBooks(db);
  if (faults.length > 0) throw new SetupError(["The books do not balance.", ...faults].join("\n"));
  return `The books balance. Banks: ${counts.banks}, accounts: ${counts.accounts}, entries: ${counts.entries}.`;
}

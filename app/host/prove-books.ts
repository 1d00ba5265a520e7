import { readFileSync } from "node:fs";
import { checkLoans } from "~/interest/loans/check-loans.server";
import { checkBooks } from "~/ledger/check-books.server";
import { allChains, checkChain, onOneSnapshot } from "~/seals/check-seals.server";
import { type Sealer, sealWaiting } from "~/seals/seal-records.server";
import { type KeptSeal, readSeals, whyUnreadable } from "~/seals/seal-text";
import { SetupError } from "~db/setup-error";

/** Says that the books balance and the seals hold, or throws with each fault. */
export async function proveBooks(sealer: Sealer, kept: KeptSeal[] = []): Promise<string> {
  const { faults, counts } = await checkBooks(sealer.db);
  faults.push(...(await checkLoans(sealer.db)));
  const seals = await checkEveryChain(sealer, kept);
  const leadsTo = kept.length > 0 ? ` History leads to each kept seal: ${kept.length}.` : "";
  const report = [
    ...(faults.length > 0
      ? ["The books do not balance.", ...faults]
      : [
          `The books balance. Banks: ${counts.banks}, accounts: ${counts.accounts}, entries: ${counts.entries}.`,
        ]),
    ...(seals.faults.length > 0
      ? ["History does not match its seals.", ...seals.faults]
      : [`The seals hold. Records: ${seals.records}.${leadsTo}`]),
  ].join("\n");
  if (faults.length + seals.faults.length > 0) throw new SetupError(report);
  return report;
}

export async function checkEveryChain(
  sealer: Sealer,
  kept: KeptSeal[] = [],
): Promise<{ faults: string[]; records: number }> {
  // No portal may be running. What waits is either sealed now, or found not to be ours.
  await sealWaiting(sealer, { patient: true });
  const chains = await allChains(sealer.db);
  const faults = kept
    .filter(({ bankId }) => !chains.some((chain) => chain.bankId === bankId))
    .map(
      ({ bankId, day }) =>
        `The kept seal of ${day} is of bank ${bankId}, which is not in this database.`,
    );
  let records = 0;
  for (const { bankId, name } of chains) {
    const own = kept.filter((seal) => seal.bankId === bankId);
    const verdict = await onOneSnapshot(sealer.db, (db) =>
      checkChain(db, sealer.vault, bankId, own),
    );
    faults.push(...verdict.faults.map((fault) => `${name}: ${fault}`));
    records += verdict.records;
  }
  return { faults, records };
}

export function sealsIn(path: string): KeptSeal[] {
  let text: string;
  try {
    text = readFileSync(path, "utf8");
  } catch (error) {
    throw new SetupError(`${path} cannot be read. ${String(error)}`);
  }
  const read = readSeals(text);
  const fault = whyUnreadable(read);
  if (fault) throw new SetupError(`${path} cannot be checked against. ${fault}`);
  return read.seals;
}

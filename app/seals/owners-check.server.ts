import { z } from "zod";
import type { Runtime, Vault } from "~/access/model/runtime";
import { despiteFaults } from "~/values/despite-faults";
import { tryTurn } from "~db/locks";
import { checkChain, onOneSnapshot, type Verdict } from "./check-seals.server";

const keptSeals = z.array(
  z.object({ bankId: z.string(), day: z.string(), position: z.string(), hash: z.string() }),
);

export type CheckResult = Verdict & { keptDays: string[] };

/** Sealed, so that whoever can write to the database cannot also write that all is well. */
const label = (bankId: string, askedAt: Date): string =>
  `seal check ${bankId} ${askedAt.getTime()}`;

export function openResult(
  vault: Vault,
  bankId: string,
  askedAt: Date,
  sealed: string,
): CheckResult {
  const opened = vault.open(label(bankId, askedAt), sealed);
  const faults = ["The result of this check was not written with this secret key. Check again."];
  return opened ? JSON.parse(opened) : { faults, records: 0, beganAt: null, keptDays: [] };
}

/** Runs the checks that owners have asked for, the longest waiting first. One may take minutes. */
export async function runAskedChecks({ db, vault }: Runtime, stop?: AbortSignal): Promise<void> {
  const asked = await db
    .selectFrom("sealChecks")
    .selectAll()
    .where("sealedResult", "is", null)
    .orderBy("askedAt")
    .execute();
  await despiteFaults(asked, async ({ bankId, askedAt, keptSeals: stored }) => {
    const kept = keptSeals.parse(stored);
    const verdict = await onOneSnapshot(db, async (snapshot) =>
      (await tryTurn(snapshot, `seal check of ${bankId}`))
        ? checkChain(snapshot, vault, bankId, kept, stop)
        : null,
    );
    if (!verdict) return;
    const result: CheckResult = { ...verdict, keptDays: kept.map(({ day }) => day) };
    await db
      .updateTable("sealChecks")
      .set({ sealedResult: vault.seal(label(bankId, askedAt), JSON.stringify(result)) })
      .where((eb) => eb.and({ bankId, askedAt }))
      .execute();
  });
}

import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { businessDate } from "~/values/business-date";
import type { Side } from "./entry";
import { balanceOf } from "./totals.server";

export const VAULT: Side = { book: "cash" };

/** Where the cash of one posting comes from or goes to, with what its review should say of that. */
export interface Cash {
  side: Side;
  warnings: string[];
}

/** For an amount that comes in over a branch's counter if positive, and goes out if negative. */
export async function cashFor(
  context: BankContext,
  branchId: string,
  inMinor: bigint,
): Promise<Cash> {
  const { db, bank, caller } = context;
  // A key has no drawer, and nobody reads its review.
  if (caller.key) return { side: { book: caller.key.book ?? VAULT.book }, warnings: [] };
  if (inMinor === 0n) return { side: VAULT, warnings: [] };

  const branch = !bank.features.includes("tills")
    ? null
    : await db
        .selectFrom("branches")
        .select(["name", "hasTills"])
        .where("id", "=", branchId)
        .executeTakeFirstOrThrow();
  if (!branch?.hasTills)
    return { side: VAULT, warnings: await vaultWarnings(context, branchId, inMinor) };

  const till = await db
    .selectFrom("tills")
    .select(["id", "balanceMinor"])
    .where((eb) => eb.and({ tellerId: caller.id, branchId }))
    .where("closedAt", "is", null)
    .forNoKeyUpdate()
    .executeTakeFirst();
  if (!till)
    throw new Refusal(
      "till-closed",
      `Your till at ${branch.name} is closed. Open it before you handle cash.`,
    );
  refuseIfTillShort(till, inMinor);
  return { side: { book: "till", tillId: till.id }, warnings: [] };
}

/** It names no figure, since the teller is to count the till without knowing it. */
export function refuseIfTillShort(
  { balanceMinor }: { balanceMinor: bigint },
  inMinor: bigint,
): void {
  if (balanceMinor + inMinor < 0n)
    throw new Refusal(
      "till-short",
      "There is not enough cash in the till. Top it up from the vault first.",
    );
}

/** The vault has no stored balance to lock, so this can only warn. */
export async function vaultWarnings(
  { db, bank, now }: BankContext,
  branchId: string,
  inMinor: bigint,
): Promise<string[]> {
  if (inMinor >= 0n) return [];
  const span = { to: businessDate(bank, now) };
  const heldMinor = -(await balanceOf(db, [VAULT.book], span, sql`branch_id = ${branchId}`));
  return heldMinor + inMinor < 0n
    ? [
        "By the books, this branch does not hold that much cash, so its cash would go below zero. Has its capital, or cash from another bank, been recorded?",
      ]
    : [];
}

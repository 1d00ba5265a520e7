import { sql } from "kysely";
import { hasLimits } from "~/access/model/bank";
import { Forbidden } from "~/access/model/problems";
import { labelOf, type Permission } from "~/access/model/roles";
import { magnitude } from "~/values/money";
import type { AccountKind, EntryKind } from "~db/vocabulary";
import { type Acting, actsAlone, clearAmount, clearLoan, clearPayout } from "./acting-alone.server";
import { customerLines, type Entry, sizeOf } from "./entry";
import { clearMandate } from "./mandate.server";

const CASH = { in: "account.deposit", out: "account.withdraw" } as const;

/** What it takes to move a customer's money, whichever operation does it. The rest are the bank's own doing. */
const NEEDED: Partial<Record<EntryKind, Record<"in" | "out", Permission | "anyone" | null>>> = {
  opening: CASH,
  closing: CASH,
  deposit: CASH,
  withdrawal: CASH,
  transfer: { in: "anyone", out: "account.transfer" },
  payment: { in: null, out: "account.pay" },
  receipt: { in: "anyone", out: null },
  reversal: { in: "entry.reverse", out: "entry.reverse" },
  journal: CASH,
  fee: { in: null, out: "fee.charge" },
  "write-off": { in: "loan.write-off", out: null },
};

const AT_HOLDERS_REQUEST: EntryKind[] = ["withdrawal", "transfer", "payment", "closing"];

export function checkPermitsFor(acting: Acting, entry: Entry): void {
  for (const { accountId, amountMinor } of customerLines(entry)) {
    const needed = NEEDED[entry.kind]?.[amountMinor > 0n ? "in" : "out"];
    if (!needed) throw new Error(`Nobody posts ${entry.kind} to a customer's account.`);
    if (needed !== "anyone" && !acting.holdsOn(accountId, needed)) {
      throw new Forbidden(
        "not-permitted",
        `This moves money, which needs the permission “${labelOf(needed)}” too.`,
      );
    }
  }
}

/** What every entry that a person or a key posts must pass: its permits, the mandate, four eyes and the limits. */
export async function clearEntry(acting: Acting, entry: Entry): Promise<void> {
  checkPermitsFor(acting, entry);
  if (entry.cannotWait) return;
  const moved = customerLines(entry);
  if (AT_HOLDERS_REQUEST.includes(entry.kind) && !entry.wasConsented)
    for (const { accountId, amountMinor } of moved)
      await clearMandate(acting, accountId, -amountMinor);
  clearAmount(acting, sizeOf(entry));
  if (
    hasLimits(acting.bank) &&
    actsAlone(acting) &&
    (entry.kind === "reversal" || moved.some((line) => line.amountMinor < 0n))
  )
    await clearWhatLeaves(acting, entry.kind, moved);
}

async function clearWhatLeaves(
  acting: Acting,
  kind: EntryKind,
  moved: { accountId: string; amountMinor: bigint }[],
): Promise<void> {
  const accounts = await acting.db
    .selectFrom("accounts")
    .select(["id", "customerId", "kind", "isShared"])
    .select(
      sql<boolean>`exists (select from permits where account_id = accounts.id and permission = 'holder')
        or exists (select from invitations where account_id = accounts.id and role = 'holder')`.as(
        "hasWayIn",
      ),
    )
    .where(
      "id",
      "in",
      moved.map(({ accountId }) => accountId),
    )
    .orderBy("customerId")
    .execute();

  for (const [customerId, account] of new Map(accounts.map((one) => [one.customerId, one]))) {
    const own = moved.flatMap(({ accountId, amountMinor }) => {
      const found = accounts.find((one) => one.id === accountId && one.customerId === customerId);
      return found ? { ...found, amountMinor } : [];
    });
    const leftMinor = countedOf(kind, own);
    if (kind === "opening") await clearLoan(acting, account, leftMinor);
    else await clearPayout(acting, customerId, leftMinor);
  }
}

/** How much of what happens to one customer's accounts counts as let out of them. */
function countedOf(
  kind: EntryKind,
  lines: { kind: AccountKind; hasWayIn: boolean; isShared: boolean; amountMinor: bigint }[],
): bigint {
  const sum = (some: typeof lines): bigint =>
    some.reduce((total, { amountMinor }) => total + magnitude(amountMinor), 0n);
  const taken = lines.filter(({ amountMinor }) => amountMinor < 0n);
  const saved = lines.filter((line) => line.amountMinor > 0n && line.kind !== "loan");
  // A loan counts in full, wherever it is paid.
  if (kind === "opening") return sum(taken);
  // What a reversal gives back is then there for whoever was let in while it was away.
  if (kind === "reversal" && taken.length === 0) return sum(saved);

  // A move into their own savings has not left them, unless somebody else reaches those.
  // A repayment has: it could hide what they hold while an address is let in.
  const isOpenAlready = taken.every(({ hasWayIn }) => hasWayIn);
  const kept = saved.filter(({ hasWayIn, isShared }) => !isShared && (isOpenAlready || !hasWayIn));
  return sum(taken) - sum(kept);
}

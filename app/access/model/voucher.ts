import type { Vault } from "./runtime";

/** The chain of the audit records that belong to no bank. */
export const NO_BANK = "00000000-0000-0000-0000-000000000000";

type Fact = string | null | undefined;

/**
 * A record is queued for sealing with a voucher: its chief facts, signed with the secret key. So a
 * row that somebody else puts in the database, or changes while it waits, is never sealed.
 */
export function voucherFor(vault: Vault, bankId: string | null, facts: Fact[]): string {
  return vault.blind(`voucher ${JSON.stringify([bankId ?? NO_BANK, ...facts])}`).slice(0, 22);
}

export function entryFacts(id: string, postedBy: Fact, lines: Fact[][]): Fact[] {
  return ["entry", id, postedBy, ...lines.map((line) => JSON.stringify(line)).sort()];
}

export function auditFacts(
  record: Record<"operation" | "outcome" | "requestId", string> &
    Record<"actorId" | "recordId", Fact> & { at: Date },
): Fact[] {
  const { at, operation, outcome, actorId, recordId, requestId } = record;
  return ["audit", at.toISOString(), operation, outcome, actorId, recordId, requestId];
}

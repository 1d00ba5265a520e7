import type { Vault } from "./runtime";

/** The chain of the audit records that belong to no bank. */
export const NO_BANK = "00000000-0000-0000-0000-000000000000";

type Fact = string | null | undefined;

/** JSON with its keys in order and without nulls, so that a record reads the same when it comes back. */
export function canonical(value: unknown): string {
  if (typeof value === "bigint") return `"${value}"`;
  if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "null";
  if (value instanceof Date) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  let text = "";
  for (const key of Object.keys(value).sort()) {
    const field: unknown = Reflect.get(value, key);
    if (field !== null && field !== undefined)
      text += `${text && ","}${JSON.stringify(key)}:${canonical(field)}`;
  }
  return `{${text}}`;
}

/**
 * A record is queued for sealing with a voucher: all that the program knows of it, signed with the
 * secret key. So a row that somebody else puts in the database, or changes while it waits, is never sealed.
 */
export function voucherFor(vault: Vault, bankId: string | null, facts: unknown[]): string {
  return vault.blind(`voucher ${bankId ?? NO_BANK} ${canonical(facts)}`).slice(0, 22);
}

const ENTRY_FIELDS = [
  "id",
  "reference",
  "kind",
  "currency",
  "remarks",
  "reason",
  "reversesId",
  "causeId",
  "counterpartId",
  "postedBy",
] as const;
const LINE_FIELDS = [
  "book",
  "accountId",
  "partnerId",
  "tillId",
  "valueDate",
  "description",
] as const;

export type VouchedEntry = Partial<Record<(typeof ENTRY_FIELDS)[number], Fact>> & {
  postedAt: Date;
  lines: (Partial<Record<(typeof LINE_FIELDS)[number] | "branchId", Fact>> & {
    amountMinor: bigint;
  })[];
};

function picked<Key extends string>(
  row: Partial<Record<Key, unknown>>,
  keys: readonly Key[],
): object {
  const some: Partial<Record<Key, unknown>> = {};
  for (const key of keys) some[key] = row[key];
  return some;
}

/** The database decides an entry's day, a customer's branch and the running balances. */
export function entryFacts(entry: VouchedEntry): unknown[] {
  const lines = entry.lines.map((line) =>
    canonical([picked(line, LINE_FIELDS), line.amountMinor, line.accountId ? null : line.branchId]),
  );
  return ["entry", picked(entry, ENTRY_FIELDS), entry.postedAt, lines.sort()];
}

/** The database gives an audit record its id, and nothing else. */
export function auditFacts(record: object): unknown[] {
  return ["audit", Object.assign({}, record, { id: null })];
}

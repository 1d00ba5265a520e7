import { randomInt, randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { BankContext } from "~/access/context.server";
import type { Book, EntryKind } from "~db/vocabulary";
import { businessDate } from "./business-date";

/** A credit is positive and a debit negative, so a line is signed as its customer would see it. */
export type Line = { amountMinor: bigint } & (
  | { book: "customer"; accountId: string }
  | { book: Exclude<Book, "customer">; branchId: string }
);

export interface Entry {
  kind: EntryKind;
  remarks?: string | undefined;
  lines: Line[];
}

export interface Posted {
  entryId: string;
  reference: string;
}

/** The one posting path. The accounts must be locked already, as the pipeline's references are. */
export async function post(
  { db, bank, caller, now }: Pick<BankContext, "db" | "bank" | "caller" | "now">,
  { kind, remarks, lines }: Entry,
): Promise<Posted> {
  const entry = {
    id: randomUUID(),
    reference: newReference(),
    currency: bank.currency,
    kind,
    remarks,
    businessDate: businessDate(bank, now),
    postedAt: now,
    postedBy: caller.id,
  };
  const exact = lines.map((line) => ({ ...line, amountMinor: line.amountMinor.toString() }));
  await sql`select post_entry(${JSON.stringify(entry)}, ${JSON.stringify(exact)})`.execute(db);
  return { entryId: entry.id, reference: entry.reference };
}

/** Cash over a branch's counter: into the account if positive, and out of it if negative. */
export function cashLines(account: { id: string; branchId: string }, amountMinor: bigint): Line[] {
  return [
    { book: "customer", accountId: account.id, amountMinor },
    { book: "cash", branchId: account.branchId, amountMinor: -amountMinor },
  ];
}

// Without the letters that are taken for digits when read aloud or copied from a receipt.
const REFERENCE_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

function newReference(): string {
  const letter = (): string => REFERENCE_LETTERS.charAt(randomInt(REFERENCE_LETTERS.length));
  return "xxxx-xxxx-xxxx".replace(/x/g, letter);
}

import { randomInt, randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { BankContext } from "~/access/context.server";
import { fold } from "~/input/search";
import type { Book, EntryKind } from "~db/vocabulary";
import { businessDate } from "./business-date";

/** A credit is positive and a debit negative, so a line is signed as its customer would see it. */
export type Line = { amountMinor: bigint; description?: string | undefined } & (
  | { book: "customer"; accountId: string }
  | { book: "partner"; partnerId: string }
  | { book: "settlement" }
  | { book: Exclude<Book, "customer" | "partner" | "settlement">; branchId: string }
);

export interface Entry {
  kind: EntryKind;
  lines: Line[];
  remarks?: string | undefined;
  reason?: string;
  reversesId?: string;
}

export interface Posted {
  entryId: string;
  reference: string;
}

type Posting = Pick<BankContext, "db" | "bank" | "caller" | "now" | "clearPosting">;

/** The one posting path. The accounts must be locked already, as the pipeline's references are. */
export function post(context: Posting, entry: Entry): Promise<Posted> {
  context.clearPosting(sizeOf(entry));
  return write(context, entry, { id: randomUUID(), reference: newReference() });
}

/** Posts money that crosses to a partner: an entry in each bank's books, under one reference. */
export async function postAcross(
  context: BankContext,
  here: Entry,
  partnerId: string,
  there: Entry,
): Promise<Posted> {
  context.clearPosting(sizeOf(here));
  const [id, counterpartId, reference] = [randomUUID(), randomUUID(), newReference()];
  await context.inBank(partnerId, (partner) =>
    write(partner, there, { id: counterpartId, counterpartId: id, reference }),
  );
  return write(context, here, { id, counterpartId, reference });
}

async function write(
  { db, bank, caller, now }: Posting,
  { lines, ...details }: Entry,
  identity: { id: string; counterpartId?: string; reference: string },
): Promise<Posted> {
  const entry = {
    ...details,
    ...identity,
    currency: bank.currency,
    businessDate: businessDate(bank, now),
    postedAt: now,
    postedBy: caller.id,
  };
  const stored = lines.map((line) => ({
    ...line,
    amountMinor: line.amountMinor.toString(),
    searchText:
      line.book === "customer" ? fold(line.description, entry.remarks, entry.reference) : null,
  }));
  await sql`select post_entry(${JSON.stringify(entry)}, ${JSON.stringify(stored)})`.execute(db);
  return { entryId: entry.id, reference: entry.reference };
}

export function sizeOf({ lines }: Entry): bigint {
  return lines.reduce((sum, { amountMinor }) => (amountMinor > 0n ? sum + amountMinor : sum), 0n);
}

/** Cash over a branch's counter: into the account if positive, and out of it if negative. */
export function cashLines(
  account: { id: string; branchId: string },
  amountMinor: bigint,
  description: string,
): Line[] {
  return [
    { book: "customer", accountId: account.id, amountMinor, description },
    { book: "cash", branchId: account.branchId, amountMinor: -amountMinor, description },
  ];
}

// Without the letters that are taken for digits when read aloud or copied from a receipt.
const REFERENCE_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

function newReference(): string {
  const letter = (): string => REFERENCE_LETTERS.charAt(randomInt(REFERENCE_LETTERS.length));
  return "xxxx-xxxx-xxxx".replace(/x/g, letter);
}

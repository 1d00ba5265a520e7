import { randomInt, randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Bank } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { entryFacts, voucherFor } from "~/access/model/voucher";
import { emit } from "~/outbox/webhooks/events.server";
import { businessDate } from "~/values/business-date";
import { toDecimal } from "~/values/money";
import { fold } from "~/values/search";
import { deferred, type Slots } from "~db/prepared";
import type { Acting } from "./acting-alone.server";
import { clearEntry } from "./clear-entry.server";
import type { Entry, Line } from "./entry";

export interface Posted {
  entryId: string;
  reference: string;
}

/** Interest carries the date on which it fell due, however late it is booked. */
export interface InterestEntry extends Pick<Entry, "lines" | "dayBound"> {
  date: string;
}

type Books = Pick<BankContext, "db" | "bank" | "now" | "vault">;

interface Draft extends Entry {
  id: string;
  reference: string;
  counterpartId?: string;
  businessDate?: string;
  postedBy?: string;
}

/** The one posting path. The accounts must be locked already, as the pipeline's references are. */
export async function post(context: Books & Acting, entry: Entry): Promise<Posted> {
  await clearEntry(context, entry);
  const draft = { ...entry, ...newIdentity(), postedBy: context.caller.id };
  await write(context, [draft]);
  return { entryId: draft.id, reference: draft.reference };
}

/** Posts money that crosses to a partner: an entry in each bank's books, under one reference. */
export async function postAcross(
  context: BankContext,
  here: Entry,
  partnerId: string,
  there: Entry,
): Promise<Posted> {
  await clearEntry(context, here);
  const { id, reference } = newIdentity();
  const [counterpartId, postedBy] = [randomUUID(), context.caller.id];
  await context.inBank(partnerId, (partner) =>
    write(partner, [{ ...there, id: counterpartId, counterpartId: id, reference, postedBy }]),
  );
  await write(context, [{ ...here, id, counterpartId, reference, postedBy }]);
  return { entryId: id, reference };
}

/** Posts a set of entries in one round trip. Nobody posts interest, so nobody approves it. */
export function postInterest(books: Books, entries: InterestEntry[]): Promise<void> {
  return write(
    books,
    entries.map(({ date, ...entry }) => ({
      ...entry,
      kind: "interest",
      businessDate: date,
      ...newIdentity(),
    })),
  );
}

/** Posts an import's balances as a set. Its confirmation has been through four eyes already. */
export function postOpeningBalances(
  books: Books,
  postedBy: string,
  entries: Line[][],
): Promise<void> {
  return write(
    books,
    entries.map((lines) => ({ kind: "opening", lines, postedBy, ...newIdentity() })),
  );
}

const postEntries = deferred(
  "write",
  (_db, { entries, lines }: Slots<{ entries: string; lines: string }>) => sql`
    with queued as (
      insert into seal_queue (bank_id, entry_id, voucher)
      select current_bank(), id, voucher from jsonb_to_recordset(${entries}) as e(id uuid, voucher text))
    select post_entries(${entries}, ${lines})`,
);

async function write(books: Books, drafts: Draft[]): Promise<void> {
  if (drafts.length === 0) return;
  const { db, bank, now, vault } = books;
  const usual = { currency: bank.currency, businessDate: businessDate(bank, now), postedAt: now };
  const entries = drafts.map(({ lines, ...entry }) => {
    const voucher = voucherFor(vault, bank.id, entryFacts({ ...usual, ...entry, lines }));
    return { ...usual, ...entry, voucher };
  });
  const lines = drafts.flatMap((draft, entry) =>
    draft.lines.map((line) => ({
      ...line,
      entry,
      amountMinor: line.amountMinor.toString(),
      searchText:
        line.book === "customer" ? fold(line.description, draft.remarks, draft.reference) : null,
    })),
  );
  await postEntries(db, { entries: JSON.stringify(entries), lines: JSON.stringify(lines) });
  if (bank.hasWebhooks)
    await emit(
      books,
      "entry.posted",
      drafts.map((draft) => postedEvent(draft, bank)),
    );
}

function postedEvent({ id, reference, kind, lines }: Draft, { currency, decimals }: Bank): object {
  const moved = lines.flatMap((line) =>
    line.book === "customer"
      ? { accountId: line.accountId, amount: toDecimal(line.amountMinor, decimals) }
      : [],
  );
  return { entryId: id, reference, kind, currency, lines: moved };
}

// Without the letters that are taken for digits when read aloud or copied from a receipt.
const REFERENCE_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

function newIdentity(): { id: string; reference: string } {
  const letter = (): string => REFERENCE_LETTERS.charAt(randomInt(REFERENCE_LETTERS.length));
  return { id: randomUUID(), reference: "xxxx-xxxx-xxxx".replace(/x/g, letter) };
}

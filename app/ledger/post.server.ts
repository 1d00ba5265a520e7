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
import { pooledWrite, sharedOf } from "~db/shared-transaction";
import type { Acting } from "./acting-alone.server";
import { checkPermitsFor, clearEntry } from "./clear-entry.server";
import { customerLines, type Entry } from "./entry";

export interface Posted {
  entryId: string;
  reference: string;
}

export type Books = Pick<BankContext, "db" | "bank" | "now" | "vault">;

/** What the bank's own rules add to an entry, such as its fee. They share its set. */
export interface Linked {
  before?: Entry[];
  after?: Entry[];
}

interface Draft extends Entry {
  id: string;
  reference: string;
  counterpartId?: string;
  postedBy?: string | undefined;
  /** The bank's own doing, which is no sign of life in an account. */
  byBank?: boolean;
}

const postedOf = ({ id, reference }: Draft): Posted => ({ entryId: id, reference });

function setAround(main: Draft, { before = [], after = [] }: Linked): Draft[] {
  const linked = (entry: Entry): Draft => ({
    ...entry,
    ...newIdentity(),
    causeId: main.id,
    byBank: true,
  });
  return [...before.map(linked), main, ...after.map(linked)];
}

/** What comes back with a reversal is cleared too, or a small entry could carry large fees. */
async function clearWith(acting: Acting, entry: Entry, { before = [] }: Linked): Promise<void> {
  await clearEntry(acting, entry);
  if (before.length > 0)
    await clearEntry(acting, { kind: entry.kind, lines: before.flatMap(({ lines }) => lines) });
}

/** The one posting path. The accounts must be locked already, as the pipeline's references are. */
export async function post(
  context: Books & Acting,
  entry: Entry,
  linked: Linked = {},
): Promise<Posted> {
  await clearWith(context, entry, linked);
  const draft = { postedBy: context.caller.id, ...newIdentity(), ...entry };
  await write(context, setAround(draft, linked));
  return postedOf(draft);
}

/** Posts a part of a batch, which has passed four eyes and the limits by its total. */
export async function postPart(
  context: Books & Acting,
  part: [Entry, Linked][],
): Promise<Posted[]> {
  const sets = part.map(([entry, linked]) => {
    checkPermitsFor(context, entry);
    return { draft: { postedBy: context.caller.id, ...newIdentity(), ...entry }, linked };
  });
  await write(
    context,
    sets.flatMap(({ draft, linked }) => setAround(draft, linked)),
  );
  // Sends it now, so that a long batch does not pile up in memory.
  await sql`select`.execute(context.db);
  return sets.map(({ draft }) => postedOf(draft));
}

/** Posts money that crosses to a partner: an entry in each bank's books, under one reference. */
export async function postAcross(
  context: BankContext,
  [here, linkedHere = {}]: [Entry, Linked?],
  partnerId: string,
  [there, linkedThere = {}]: [Entry, Linked?],
): Promise<Posted & { counterpartId: string }> {
  await clearWith(context, here, linkedHere);
  const { id, reference } = newIdentity();
  const [counterpartId, postedBy] = [randomUUID(), context.caller.id];
  await context.inBank(partnerId, (partner) =>
    write(
      partner,
      setAround(
        { ...there, id: counterpartId, counterpartId: id, reference, postedBy },
        linkedThere,
      ),
    ),
  );
  await write(context, setAround({ ...here, id, counterpartId, reference, postedBy }, linkedHere));
  return { entryId: id, reference, counterpartId };
}

/**
 * Posts, as one set, what follows from the bank's own rules: interest, fees, accruals. Nobody
 * approves those. With `postedBy` it is a set that has been cleared as a whole, such as an import.
 */
export async function postByBank(
  books: Books,
  entries: Entry[],
  postedBy?: string,
): Promise<Posted[]> {
  const drafts = entries.map((entry) => ({
    ...entry,
    ...newIdentity(),
    postedBy,
    byBank: entry.kind !== "opening" && entry.kind !== "receipt",
  }));
  await write(books, drafts);
  return drafts.map(postedOf);
}

const postEntries = deferred(
  "write",
  (_db, { entries, lines }: Slots<{ entries: string; lines: string }>) => sql`
    with queued as (
      insert into seal_queue (bank_id, entry_id, voucher)
      select current_bank(), id, voucher from jsonb_to_recordset(${entries}) as e(id uuid, voucher text))
    select post_entries(${entries}, ${lines})`,
);

type Stamped = Omit<Draft, "lines"> & { lines: object[] };

const writeEntries = pooledWrite<Stamped>((db, stamped) =>
  postEntries(db, {
    entries: JSON.stringify(stamped.map(({ lines: _, ...entry }) => entry)),
    lines: JSON.stringify(
      stamped.flatMap(({ lines }, entry) => lines.map((line) => ({ entry, ...line }))),
    ),
  }),
);

async function write(books: Books, drafts: Draft[]): Promise<void> {
  if (drafts.length === 0) return;
  const { db, bank, now, vault } = books;
  const usual = { currency: bank.currency, businessDate: businessDate(bank, now), postedAt: now };
  await writeEntries(
    db,
    drafts.map(({ lines, date, ...entry }) => ({
      voucher: voucherFor(vault, bank.id, entryFacts({ lines, ...usual, ...entry })),
      ...usual,
      ...entry,
      ...(date && { businessDate: date, dated: true }),
      lines: lines.map((line) => ({
        searchText:
          line.book === "customer" ? fold(line.description, entry.remarks, entry.reference) : null,
        ...line,
        amountMinor: line.amountMinor.toString(),
      })),
    })),
  );
  // In a set, the calls that follow read a working copy of each account.
  for (const draft of drafts)
    for (const { accountId, amountMinor } of customerLines(draft))
      sharedOf(db)?.amend<{ balanceMinor: bigint; lastPostedOn: string }>(accountId, (copy) => ({
        balanceMinor: copy.balanceMinor + amountMinor,
        lastPostedOn: draft.date ?? usual.businessDate,
      }));
  if (bank.hasWebhooks)
    await emit(
      books,
      "entry.posted",
      drafts
        .filter((draft) => draft.kind === "settlement" || customerLines(draft).length > 0)
        .map((draft) => postedEvent(draft, bank)),
    );
}

function postedEvent({ id, reference, kind, lines }: Draft, { currency, decimals }: Bank): object {
  const moved = customerLines({ lines }).map(({ accountId, amountMinor }) => ({
    accountId,
    amount: toDecimal(amountMinor, decimals),
  }));
  return { entryId: id, reference, kind, currency, lines: moved };
}

// Without the letters that are taken for digits when read aloud or copied from a receipt.
const REFERENCE_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

function newIdentity(): { id: string; reference: string } {
  const letter = (): string => REFERENCE_LETTERS.charAt(randomInt(REFERENCE_LETTERS.length));
  return { id: randomUUID(), reference: "xxxx-xxxx-xxxx".replace(/x/g, letter) };
}

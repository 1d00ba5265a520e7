import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { IS_OURS_ALONE } from "~/ledger/clearing-proofs.server";
import type { Line } from "~/ledger/entry";
import { UNIDENTIFIED } from "~/payments/outside/undo.server";
import { formatDay } from "~/values/format-day";
import {
  type Denomination,
  formatMinor,
  magnitude,
  money,
  sumOfAmounts,
  toDecimal,
} from "~/values/money";
import type { Database } from "~db/connection";
import type { ItemOutcome } from "~db/vocabulary";

export function selectItems(db: Database) {
  return db
    .selectFrom("statementItems")
    .innerJoin("correspondents", "correspondents.id", "correspondentId")
    .select([
      "statementItems.id",
      "statementItems.name",
      "statementItems.bic",
      "correspondents.name as correspondent",
      "correspondentId",
      "book",
      "branchId",
    ])
    .select([
      "isOpening",
      "bookedOn",
      "amountMinor",
      "openMinor",
      "whyOpen",
      "reference",
      "note",
      "account",
      "endToEndId",
    ]);
}

export type OpenItem = Awaited<ReturnType<typeof findItem>>;

export function findItem(db: Database, id: string) {
  return selectItems(db).where("statementItems.id", "=", id).executeTakeFirstOrThrow();
}

export function shownItem(
  { amountMinor, openMinor, book, branchId, ...item }: OpenItem,
  bank: Denomination,
) {
  return {
    ...item,
    amount: money(amountMinor, bank),
    open: money(openMinor, bank),
    isMoneyIn: amountMinor > 0n,
  };
}

/** The pipeline has locked it, so of two people at once the second finds it settled. */
export async function openItem(
  { db }: BankContext,
  id: string,
  wanted?: "money-in" | "money-out",
): Promise<OpenItem> {
  const item = await findItem(db, id);
  if (item.openMinor === 0n)
    throw new Refusal("already-settled", "This item has been settled already.");
  if (wanted && (item.isOpening || item.openMinor > 0n !== (wanted === "money-in")))
    throw new Refusal(
      "wrong-direction",
      `That can be done only with money that has ${wanted === "money-in" ? "come in" : "gone out"}.`,
    );
  return item;
}

/** What in it could be the end-to-end id of a payment of ours. */
export const idsNamedBy = ({ endToEndId, reference, note }: OpenItem): string[] =>
  `${endToEndId ?? ""} ${reference} ${note}`.toUpperCase().match(/\b[0-9A-Z]{12}\b/g) ?? [];

export function itemFacts(item: OpenItem, bank: Denomination): Review["facts"] {
  return [
    [
      "On the statement",
      `${formatMinor(item.amountMinor, bank)} on ${formatDay(item.bookedOn, bank.locale)}, at ${item.correspondent}`,
    ],
    ["It says", [item.name, item.reference, item.note].filter(Boolean).join("\n") || "Nothing"],
  ];
}

/** Takes a part of an item out of where it waits. An opening balance waits in no book, so that puts it in its own. */
export function lineOutOf(
  { isOpening, book, branchId }: OpenItem,
  amountMinor: bigint,
  description: string,
): Line {
  return {
    book: isOpening ? book : UNIDENTIFIED.book,
    branchId,
    amountMinor: -amountMinor,
    description,
  };
}

/** A match may leave a rest, such as a charge that came with it, and never more than was open. */
export function refuseUnlessWithin(
  { openMinor }: OpenItem,
  amountMinor: bigint,
  bank: Denomination,
  field: string,
): void {
  if (amountMinor * openMinor <= 0n || magnitude(amountMinor) > magnitude(openMinor))
    throw new Refusal(
      "does-not-fit",
      `That comes to ${formatMinor(amountMinor, bank)}, and what is open of this item is ${formatMinor(openMinor, bank)}.`,
      field,
    );
}

export interface Outcome {
  outcome: ItemOutcome;
  amountMinor: bigint;
  entryId?: string | undefined;
  accountId?: string | undefined;
  paymentId?: string | undefined;
  lineId?: bigint;
}

export async function settle(
  { db, bank, audit }: BankContext,
  item: OpenItem,
  outcomes: Outcome[],
): Promise<{ isSettled: boolean }> {
  const settledMinor = sumOfAmounts(outcomes);
  await db
    .insertInto("itemOutcomes")
    .values(outcomes.map((one) => ({ ...one, bankId: bank.id, itemId: item.id })))
    .execute();
  await db
    .updateTable("statementItems")
    .set({
      openMinor: item.openMinor - settledMinor,
      whyOpen: "This is what a match has left of it.",
    })
    .where("id", "=", item.id)
    .execute();
  audit({ amount: toDecimal(settledMinor, bank.decimals), entryId: outcomes[0]?.entryId });
  return { isSettled: item.openMinor === settledMinor };
}

export interface OwnLine {
  id: string;
  entryId: string;
  book: string;
  branchId: string;
  date: string;
  description: string | null;
  /** As a statement would sign it. */
  amountMinor: bigint;
}

/** What we have posted to some books and no statement has shown. One that is reversed, and its reversal, cancel out. */
export async function ownLinesIn(
  db: Database,
  books: string[],
  where = sql<boolean>`true`,
  most = 1000,
): Promise<OwnLine[]> {
  const { rows } = await sql<OwnLine>`
    select l.id::text, l.entry_id, l.book, l.branch_id, l.business_date as date, l.description, -l.amount_minor as amount_minor
    from lines l where l.book = any (${books}::text[]) and ${where} and ${sql.raw(IS_OURS_ALONE)}
      and not exists (
        select from lines other where other.book = l.book and other.amount_minor = -l.amount_minor
          and other.entry_id in ((select reverses_id from entries where id = l.entry_id), (select id from entries where reverses_id = l.entry_id))
          and not exists (select from item_outcomes where line_id = other.id))
    order by l.id desc limit ${most}`.execute(db);
  return rows;
}

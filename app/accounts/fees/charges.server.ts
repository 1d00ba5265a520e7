import { sql } from "kysely";
import type { Review } from "~/access/model/review";
import { availableOn } from "~/ledger/available";
import { type Entry, linesAgainst } from "~/ledger/entry";
import { type Books, postByBank } from "~/ledger/post.server";
import { type Charge, chargesOn } from "~/products/fees/fee";
import { businessDate } from "~/values/business-date";
import { type Denomination, formatMinor } from "~/values/money";
import { insertSet } from "~db/insert-set";
import type { FeeEvent } from "~db/vocabulary";
import type { Account } from "../accounts.server";
import { followLoans } from "../loans/follow-loans.server";
import { type ReadyAccount, readyAccount } from "../money/ready-account.server";

export function feeEntry(
  account: Pick<Account, "id" | "branchId">,
  { name, amountMinor }: Charge,
  valueDate?: string,
): Entry {
  return {
    kind: "fee",
    lines: linesAgainst({ book: "fees" }, account, -amountMinor, name, valueDate),
  };
}

export function feeFacts(charges: Charge[], bank: Denomination): Review["facts"] {
  return charges.map(({ name, amountMinor }) => [name, formatMinor(amountMinor, bank)]);
}

/** Splits fees, in their order, into those that an account can pay now and those that must wait. */
export function payableOf<One extends Charge>(
  account: Account,
  charges: One[],
  today: string,
): { paid: One[]; owed: One[] } {
  // A loan's fees are added to it, while it bears anything at all.
  if (account.kind === "loan") return { paid: account.interestDueOn ? charges : [], owed: [] };
  // Nothing leaves a frozen account, not even for the bank.
  let spareMinor = account.status === "frozen" ? 0n : availableOn(account, today);
  const split: { paid: One[]; owed: One[] } = { paid: [], owed: [] };
  for (const charge of charges) {
    const isCovered = charge.amountMinor <= spareMinor;
    if (isCovered) spareMinor -= charge.amountMinor;
    (isCovered ? split.paid : split.owed).push(charge);
  }
  return split;
}

export async function recordOwed(
  { db, bank }: Books,
  owed: (Charge & { accountId: string })[],
  fellOn: string,
): Promise<void> {
  const rows = owed.map((charge) => ({
    ...charge,
    bankId: bank.id,
    fellOn,
    status: "owed" as const,
  }));
  await insertSet(db, "owedFees", rows);
}

/** Charges the fees that fall on something other than a movement. What cannot be paid waits. */
export async function chargeFees(
  books: Books,
  accountId: string,
  event: FeeEvent,
  baseMinor: bigint,
  causeId?: string,
): Promise<void> {
  const today = businessDate(books.bank, books.now);
  const account = await readyAccount(books, accountId);
  const { paid, owed } = payableOf(account, chargesOn(account.fees, event, baseMinor), today);
  await postByBank(
    books,
    paid.map((charge) => ({ ...feeEntry(account, charge), causeId })),
  );
  await recordOwed(
    books,
    owed.map((charge) => ({ ...charge, accountId })),
    today,
  );
  if (account.kind === "loan" && paid.length > 0) await followLoans(books, [accountId]);
}

export function owedFeesOf(db: Books["db"], accountId: string) {
  return db
    .selectFrom("owedFees")
    .select(["id", "name", "amountMinor", "fellOn"])
    .where((eb) => eb.and({ accountId, status: "owed" }))
    .orderBy("position")
    .execute();
}

/** After money has come in. With `causeId`, a reversal of that entry gives these back too. */
export async function collectOwedFees(
  books: Books,
  { id, owesFees }: Pick<ReadyAccount, "id" | "owesFees">,
  causeId?: string,
  isClosing = false,
): Promise<void> {
  if (!owesFees) return;
  const { db, bank, now } = books;
  const account = await readyAccount(books, id);
  const { paid } = payableOf(
    isClosing ? { ...account, minimumMinor: 0n } : account,
    await owedFeesOf(db, id),
    businessDate(bank, now),
  );
  const posted = await postByBank(
    books,
    paid.map((charge) => ({ ...feeEntry(account, charge), causeId, forced: isClosing })),
  );
  await sql`
    update owed_fees set status = 'paid', entry_id = paid.entry_id
    from unnest(${paid.map((charge) => charge.id)}::uuid[], ${posted.map(({ entryId }) => entryId)}::uuid[]) as paid (id, entry_id)
    where owed_fees.id = paid.id`.execute(db);
}

import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { FreshCodeNeeded, Refusal } from "~/access/model/problems";
import type { Side } from "~/ledger/entry";
import type { Books, Posted } from "~/ledger/post.server";
import { emit } from "~/outbox/webhooks/events.server";
import { businessDate } from "~/values/business-date";
import { formatMinor } from "~/values/money";
import type { Database } from "~db/connection";
import { insertSet } from "~db/insert-set";
import { takeTurns } from "~db/locks";
import type { PaymentStatus } from "~db/vocabulary";
import { describeElsewhere, type Party } from "./party";
import { isRoutingNumber } from "./party-fields.server";

export const IN_TRANSIT: Side = { book: "in-transit" };

/** Before anything is reviewed: the bank can pay out, and a holder who names a new payee has given a code lately. */
export async function checkPayees(
  {
    db,
    bank,
    caller,
    isProvedRecently,
  }: Pick<BankContext, "db" | "bank" | "caller" | "isProvedRecently">,
  payees: Party[],
): Promise<void> {
  if (payees.length === 0) return;
  if (!bank.features.includes("other-banks"))
    throw new Refusal("no-correspondent", `${bank.name} does not send payments to other banks.`);
  const ours = await db
    .selectFrom("correspondents")
    .select(["iban", "accountNumber", "bic", "bankCode"])
    .execute();
  const wanted = new Set(payees.map(describeElsewhere));
  if (ours.some((own) => wanted.has(describeElsewhere(own))))
    throw new Refusal(
      "own-account",
      `This is ${bank.name}'s own account. To pay one of its customers, transfer to their twelve digits.`,
      "iban",
    );
  await checkCodesAtHome(db, payees);
  if (caller.bank || isProvedRecently) return;
  const paid = await db
    .selectFrom("outsidePayments")
    .select(["iban", "accountNumber", "bic", "bankCode"])
    .distinct()
    .where("madeBy", "=", caller.id)
    .where("status", "<>", "cancelled")
    .execute();
  for (const payee of paid) wanted.delete(describeElsewhere(payee));
  if (wanted.size > 0) throw new FreshCodeNeeded();
}

/** A payee without a country is in the bank's own. */
async function checkCodesAtHome(db: Database, payees: Party[]): Promise<void> {
  const doubtful = payees.find(
    ({ country, bankCode }) => !country && bankCode && !isRoutingNumber(bankCode),
  );
  if (!doubtful) return;
  const { country } = await db.selectFrom("banks").select("country").executeTakeFirstOrThrow();
  if (country === "US")
    throw new Refusal(
      "bad-routing-number",
      `${doubtful.bankCode} is no routing number, and probably has a typing slip. If ${doubtful.name} banks abroad, give their country.`,
      "bankCode",
    );
}

/** The owner's cap on what one holder sends to other banks in a day, from all their accounts. */
export async function checkDailyCap(
  { db, bank, now, caller }: Pick<BankContext, "db" | "bank" | "now" | "caller">,
  amountMinor: bigint,
  when: "now" | "later" = "now",
): Promise<void> {
  if (caller.bank || amountMinor === 0n) return;
  const { capMinor } = await db
    .selectFrom("banks")
    .select("outsideDailyMinor as capMinor")
    .executeTakeFirstOrThrow();
  if (capMinor === null) return;
  await takeTurns(db, `payments by ${caller.id}`);
  const { sent } = await db
    .selectFrom("outsidePayments")
    .select(sql<string>`coalesce(sum(amount_minor), 0)`.as("sent"))
    .where((eb) => eb.and({ madeBy: caller.id, madeOn: businessDate(bank, now) }))
    .where("status", "<>", "cancelled")
    .executeTakeFirstOrThrow();
  const leftMinor = when === "now" ? capMinor - BigInt(sent) : capMinor;
  if (amountMinor > leftMinor)
    throw new Refusal(
      "over-daily-cap",
      `Online, at most ${formatMinor(capMinor, bank)} a day goes to other banks${leftMinor < capMinor ? `, and ${formatMinor(leftMinor > 0n ? leftMinor : 0n, bank)} of today's is left` : ""}. For more, ask at your branch.`,
      "amount",
    );
}

export interface NewPayment {
  /** Its entry, which has credited Payments in transit at the payer's branch. */
  posted: Posted;
  payer: { id: string | null; branchId: string; holderName: string };
  payee: Party;
  amountMinor: bigint;
  remarks?: string | undefined;
}

/** Puts payments among those that wait for a file. Returns their ids. */
export async function keepPayments(
  { db, bank, now, caller }: BankContext,
  payments: NewPayment[],
): Promise<string[]> {
  const rows = payments.map(({ posted, payer, payee, amountMinor, remarks }) => ({
    ...{
      ...payee,
      amountMinor,
      remarks,
      id: randomUUID(),
      bankId: bank.id,
      status: "waiting" as const,
    },
    ...{ accountId: payer.id, branchId: payer.branchId, payerName: payer.holderName },
    ...{ madeBy: caller.id, madeOn: businessDate(bank, now), entryId: posted.entryId },
    // Short enough for MT940's sixteen characters, and the receipt's own reference.
    endToEndId: posted.reference.replaceAll("-", ""),
  }));
  await insertSet(db, "outsidePayments", rows);
  return rows.map(({ id }) => id);
}

/** Moves on those of some payments that still stand at `from`, and returns them. Of two who race, one gets each. */
export async function movePayments(
  books: Books,
  ids: string[],
  from: PaymentStatus[],
  change: { status: PaymentStatus; reason?: string | null; fileId?: string },
) {
  const moved = await books.db
    .updateTable("outsidePayments")
    .set(change)
    .where(sql<boolean>`id = any (${ids}::uuid[])`)
    .where("status", "in", from)
    .returning(["id", "accountId", "branchId", "entryId", "amountMinor"])
    .execute();
  await emit(
    books,
    "payment.status-changed",
    moved.map(({ id, accountId }) => ({ paymentId: id, accountId, status: change.status })),
  );
  return moved;
}

import { sql } from "kysely";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { businessDate } from "~/values/business-date";
import { formatMinor } from "~/values/money";
import { takeTurns } from "~db/locks";
import type { TallyKind } from "~db/vocabulary";

export type Acting = Pick<
  BankContext,
  | "db"
  | "now"
  | "bank"
  | "caller"
  | "vault"
  | "site"
  | "announce"
  | "approver"
  | "wasApproved"
  | "askSecondPerson"
  | "holdsOn"
  | "mandateOn"
  | "signedBy"
  | "askSignatures"
>;

/** A holder needs nobody's leave, and an approved call has had it. */
export function actsAlone({ caller, approver, wasApproved }: Acting): boolean {
  return caller.bank !== null && approver === null && !wasApproved;
}

const inWords = ({ bank }: Acting, minor: bigint | string): string =>
  formatMinor(BigInt(minor), asWrittenBy(bank));

export const isAboveFourEyes = (
  { approvalAboveMinor }: Acting["bank"],
  amountMinor: bigint,
): boolean => approvalAboveMinor !== null && amountMinor > BigInt(approvalAboveMinor);

/** Asks for a second person if the amount is above the bank's four-eyes amount. */
export function clearAmount(acting: Acting, amountMinor: bigint, what = "This is"): void {
  const above = acting.bank.approvalAboveMinor;
  if (actsAlone(acting) && isAboveFourEyes(acting.bank, amountMinor))
    acting.askSecondPerson(`${what} more than ${inWords(acting, above ?? 0n)}.`, amountMinor);
}

/** Where four eyes are on, asks for a second person whatever the amount. */
export function clearAnyAmount(acting: Acting, amountMinor: bigint, reason: string): void {
  if (actsAlone(acting) && acting.bank.approvalAboveMinor !== null)
    acting.askSecondPerson(reason, amountMinor);
}

/** Counts money that leaves a customer's accounts, and asks for a second person past the day's total. */
export async function clearPayout(
  acting: Acting,
  customerId: string,
  amountMinor: bigint,
): Promise<void> {
  const limit = acting.bank.limits.dailyTotalMinor;
  if (!(await passes(acting, limit, { kind: "paid-out", customerId, amountMinor }))) return;
  acting.askSecondPerson(
    `With this, one person would let more than ${inWords(acting, limit ?? 0n)} out of this customer's accounts today.`,
    amountMinor,
  );
}

/** The same for a loan, by the caller's role at its branch. An owner has no lending limit. */
export async function clearLoan(
  acting: Acting,
  { id, customerId }: { id: string; customerId: string },
  amountMinor: bigint,
): Promise<void> {
  if (acting.holdsOn(id, "owner")) return;
  const { staffLendingMinor, managerLendingMinor } = acting.bank.limits;
  const limit = acting.holdsOn(id, "manager")
    ? managerLendingMinor
    : (staffLendingMinor ?? managerLendingMinor);
  if (limit === null) return;
  const added = { customerId: await borrowerOf(acting, customerId), amountMinor };
  if (!(await passes(acting, limit, { kind: "lent", ...added }))) return;
  acting.askSecondPerson(
    `In this role, one person lends a customer at most ${inWords(acting, limit ?? 0n)} in a day.`,
    amountMinor,
  );
}

/** Typing a customer in again makes a second record. Its loans count with the first one's. */
async function borrowerOf({ db, now, bank, caller }: Acting, customerId: string): Promise<string> {
  await takeTurns(db, `lending by ${caller.id}`);
  const lentToday = db
    .selectFrom("dailyTallies")
    .select("customerId")
    .where((eb) =>
      eb.and({ loginId: caller.id, businessDate: businessDate(bank, now), kind: "lent" }),
    );
  const customers = await db
    .selectFrom("customers")
    .select(["id", "identityKey"])
    .where("id", "=", sql<string>`any (array(${lentToday}) || ${customerId}::uuid)`)
    .orderBy(sql`id = ${customerId}`)
    .execute();
  const bare = customers.map(({ identityKey }) => identityKey);
  return customers[bare.indexOf(bare.at(-1) ?? "")]?.id ?? customerId;
}

/**
 * Adds to the person's tally for the day, and says whether that passes the limit. Its row stays
 * locked, so two postings at once, on two accounts or two nodes, cannot share what is left.
 */
async function passes(
  acting: Acting,
  limit: string | null,
  added: { kind: TallyKind; customerId: string; amountMinor: bigint },
): Promise<boolean> {
  if (limit === null || !actsAlone(acting) || added.amountMinor <= 0n) return false;
  const { db, now, bank, caller } = acting;
  const { amountMinor } = await db
    .insertInto("dailyTallies")
    .values({
      ...added,
      amountMinor: String(added.amountMinor),
      bankId: bank.id,
      // A key's postings count as its creator's.
      loginId: caller.id,
      businessDate: businessDate(bank, now),
    })
    .onConflict((conflict) =>
      conflict
        .columns(["loginId", "customerId", "businessDate", "kind"])
        .doUpdateSet({ amountMinor: sql`daily_tallies.amount_minor + excluded.amount_minor` }),
    )
    .returning("amountMinor")
    .executeTakeFirstOrThrow();
  return BigInt(amountMinor) > BigInt(limit);
}

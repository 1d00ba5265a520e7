import { sql } from "kysely";
import type { BankContext, Offer } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { bookInterestDue } from "~/interest/book-interest.server";
import type { Movement } from "~/ledger/movement-rules";
import { checkMovement } from "~/ledger/movement-rules";
import type { Books } from "~/ledger/post.server";
import type { Fee } from "~/products/fees/fee";
import { feesAsJson } from "~/products/fees/fees.server";
import { businessDate } from "~/values/business-date";
import { formatDay } from "~/values/format-day";
import type { Database } from "~db/connection";
import { prepared, type Slots } from "~db/prepared";
import { sharedOf } from "~db/shared-transaction";
import type { Account } from "../accounts.server";
import { selectAccounts } from "../accounts.server";
import { reachBeyondBalance } from "../loans/beyond-balance.server";
import { holdersAddresses } from "../mail-holder.server";

/** With all else that a posting needs to know, which saves asking for it under the lock. */
export type ReadyAccount = Account & { holderEmails: string[]; fees: Fee[]; owesFees: boolean };

export function selectReady(db: Database, feesOn?: string) {
  return selectAccounts(db).select([
    holdersAddresses.as("holderEmails"),
    feesAsJson("accounts.accountTypeId", feesOn).as("fees"),
    sql<boolean>`exists (select from owed_fees o where o.account_id = accounts.id and o.status = 'owed')`.as(
      "owesFees",
    ),
  ]);
}

const readyWith = prepared((db, { ids }: Slots<{ ids: string[] }>) =>
  selectReady(db).where(
    "accounts.id",
    "=",
    sql<string>`any (array(select unnest(${ids}::uuid[])))`,
  ),
);

/** Those of some locked accounts that lie in this bank. In a set, they are its working copies. */
export function accountsHere(db: Database, ...ids: string[]): Promise<ReadyAccount[]> {
  const read = (from: Database, wanted: string[]): Promise<ReadyAccount[]> =>
    readyWith(from, { ids: wanted });
  return sharedOf(db)?.copiesOf(ids, read) ?? read(db, ids);
}

export async function findLocked(
  db: Database,
  id: string,
  known: ReadyAccount[] = [],
): Promise<ReadyAccount> {
  const account = known.find((one) => one.id === id) ?? (await accountsHere(db, id))[0];
  if (!account) throw new Error("An account that was locked cannot be read.");
  return account;
}

/** A locked account with any interest that has fallen due booked, as it must be before a posting. */
export async function readyAccount(
  context: Books,
  id: string,
  known?: ReadyAccount[],
): Promise<ReadyAccount> {
  const { db, bank, now } = context;
  const account = await findLocked(db, id, known);
  const today = businessDate(bank, now);
  if (!account.interestDueOn || account.interestDueOn > today) return account;
  await bookInterestDue(context, [id], today);
  return findLocked(db, id);
}

/** Readies an account for an amount in (positive) or out, or refuses it with the cause. */
export async function readyFor(
  context: BankContext,
  id: string,
  movement: Omit<Movement, "account" | "today">,
  known?: ReadyAccount[],
): Promise<ReadyAccount> {
  const { db, bank } = context;
  let account = await readyAccount(context, id, known);
  if (movement.amountMinor < 0n && !movement.reversal) refuseIfLockedIn(context, account);

  if (account.kind === "loan" && account.balanceMinor + movement.amountMinor > 0n) {
    await reachBeyondBalance(context, account, movement.amountMinor);
    account = await findLocked(db, id);
  }
  checkMovement({ ...movement, account, today: businessDate(bank, context.now) }, bank);
  return account;
}

type AtBank = Pick<BankContext, "bank" | "now">;

/** Why a fixed deposit, or shares, pay nothing out today, or null if it may. */
export function whyLockedIn(
  { bank, now }: AtBank,
  { maturesOn, releasedAt, isShares, renews }: Account,
): string | null {
  if (isShares) {
    const today = businessDate(bank, now);
    const isReleased =
      releasedAt && businessDate({ ...bank, earliestDate: null }, releasedAt) >= today;
    return isReleased
      ? null
      : "Shares leave only with a manager's release, which lasts for that day.";
  }
  if (!maturesOn || releasedAt) return null;
  if (maturesOn <= businessDate(bank, now))
    return renews
      ? "This fixed deposit is being renewed. It pays out only if a manager releases it."
      : null;
  return `This fixed deposit matures on ${formatDay(maturesOn, bank.locale)}. Before then, it pays out only if a manager releases it.`;
}

export function refuseIfLockedIn(context: AtBank, account: Account): void {
  const why = whyLockedIn(context, account);
  if (why) throw new Refusal(account.isShares ? "not-released" : "not-matured", why);
}

export function orLockedIn(context: AtBank, account: Account, offer: Offer): Offer {
  return offer && { barredBy: offer.barredBy ?? whyLockedIn(context, account) };
}

import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import type { Account } from "~/accounts/accounts.server";
import { calendarFrom } from "~/banks/calendar.server";
import { beginUsing } from "~/banks/features.server";
import type { Side } from "~/ledger/entry";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import { addWorkingDays } from "~/values/working-days";
import type { ChequeStatus } from "~db/vocabulary";

export const IN_CLEARING: ChequeStatus[] = ["received", "deposited"];

interface Expected {
  number: string;
  side: Side;
  /** The last day of its hold. Null where there is none. */
  until: string | null;
  facts: Review["facts"];
  warnings: string[];
}

export async function expectCheque(
  { db, bank, now }: BankContext,
  account: Account,
  number: string | undefined,
): Promise<Expected> {
  if (!number) throw new Refusal("no-cheque-number", "Enter the cheque's number.", "chequeNumber");
  const today = businessDate(bank, now);
  const calendar = await calendarFrom(db, today);
  const availableOn = addWorkingDays(calendar, today, calendar.chequeDays);
  const isHeld = account.kind !== "loan" && availableOn > today;
  const twin = await db
    .selectFrom("cheques")
    .select("receivedOn")
    .where((eb) => eb.and({ accountId: account.id, number }))
    .where("status", "in", [...IN_CLEARING, "cleared"])
    .executeTakeFirst();
  return {
    number,
    side: { book: "cheques" },
    until: isHeld ? addDays(availableOn, -1) : null,
    facts: [
      ["Cheque", number],
      ["Available", isHeld ? `From ${formatDay(availableOn, bank.locale)}` : "At once"],
    ],
    warnings: twin
      ? [
          `A cheque with this number was paid into this account on ${formatDay(twin.receivedOn, bank.locale)}.`,
        ]
      : [],
  };
}

export async function keepCheque(
  context: BankContext,
  { id: accountId, branchId }: Account,
  { number, until, entryId, amountMinor }: Expected & { entryId: string; amountMinor: bigint },
): Promise<void> {
  const { db, bank, now } = context;
  const own = { bankId: bank.id, accountId, amountMinor };
  await beginUsing(context, "cheques");
  const { id: chequeId } = await db
    .insertInto("cheques")
    .values({
      ...own,
      branchId,
      entryId,
      number,
      receivedAt: now,
      receivedOn: businessDate(bank, now),
      status: "received",
    })
    .returning("id")
    .executeTakeFirstOrThrow();
  if (until)
    await db
      .insertInto("holds")
      .values({
        ...own,
        chequeId,
        until,
        reason: `Cheque ${number}`,
        placedBy: context.caller.id,
        placedAt: now,
      })
      .execute();
}

/** Takes a cheque out of clearing, and its hold with it. */
export async function endCheque(
  { db, now }: BankContext,
  { id, accountId }: { id: string; accountId: string },
  status: ChequeStatus,
): Promise<void> {
  await db.updateTable("cheques").set({ status }).where("id", "=", id).execute();
  await db
    .updateTable("holds")
    .set({ releasedAt: now })
    .where((eb) => eb.and({ accountId, chequeId: id }))
    .where("releasedAt", "is", null)
    .execute();
}

/** For an entry that was keyed in error. Once its cheque has cleared, the money is real. */
export async function cancelChequeOf(context: BankContext, entryId: string): Promise<void> {
  const cheque = await context.db
    .selectFrom("cheques")
    .select(["id", "accountId", "status"])
    .where("entryId", "=", entryId)
    .executeTakeFirst();
  if (!cheque) return;
  if (cheque.status === "cleared")
    throw new Refusal(
      "cheque-cleared",
      "This cheque has cleared. If it has come back since, return it from the list of cheques.",
    );
  await endCheque(context, cheque, "cancelled");
}

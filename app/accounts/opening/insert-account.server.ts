import { randomInt } from "node:crypto";
import type { BankContext } from "~/access/model/context";
import { emit } from "~/outbox/webhooks/events.server";
import type { AccountType } from "~/products/account-types.server";
import { withCheckDigits } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import type { AccountStatus } from "~db/vocabulary";
import type { Account } from "../accounts.server";
import type { Agreed } from "../loans/terms.server";
import { termsFrom } from "../terms/start-terms.server";

// With a million accounts, one draw in nine thousand collides.
export const NUMBER_DRAWS = 10;

interface NewAccount {
  branchId: string;
  customerId: string;
  type: AccountType;
  status: AccountStatus;
  /** What a loan is applied for on. */
  applied?: Agreed | null;
}

/** Adds an empty account under a random number, which says nothing of any other account's. */
export async function insertAccount(
  { db, now, bank }: BankContext,
  { type, applied, ...placement }: NewAccount,
): Promise<Pick<Account, "id" | "number" | "kind" | "branchId" | "customerId">> {
  const today = businessDate(bank, now);
  for (let draw = 0; draw < NUMBER_DRAWS; draw++) {
    const account = await db
      .insertInto("accounts")
      .values({
        ...placement,
        requestedMinor: applied && BigInt(applied.amountMinor),
        bankId: bank.id,
        accountTypeId: type.id,
        kind: type.kind,
        ...termsFrom(type, today),
        number: drawAccountNumber(),
        openedOn: today,
        lastActiveOn: today,
        openedAt: now,
      })
      .onConflict((conflict) => conflict.column("number").doNothing())
      .returning(["id", "number", "kind", "branchId", "customerId"])
      .executeTakeFirst();
    if (!account) continue;
    if (type.kind === "loan")
      await db
        .insertInto("loans")
        .values({
          ...{ id: account.id, bankId: bank.id, branchId: account.branchId },
          stage: applied ? "applied" : "void",
          terms: applied && JSON.stringify(applied),
        })
        .execute();
    await emit({ db, now, bank }, "account.opened", [
      openedEvent({ ...account, accountTypeId: type.id, status: placement.status }),
    ]);
    return account;
  }
  throw new Error(`No free account number in ${NUMBER_DRAWS} draws`);
}

/** With no leading zero, which a spreadsheet would drop. */
export function drawAccountNumber(): string {
  return withCheckDigits(String(randomInt(1e9, 1e10)));
}

export function openedEvent({
  id,
  number,
  customerId,
  branchId,
  accountTypeId,
  status,
}: Pick<Account, "id" | "number" | "customerId" | "branchId" | "status"> & {
  accountTypeId: string;
}): object {
  return { accountId: id, number, customerId, branchId, accountTypeId, status };
}

import { Refusal } from "~/access/model/problems";
import type { Database } from "~db/connection";

/** The number of a cheque that has been paid into an account, and could still come back. */
export async function waitingChequeOf(
  db: Database,
  accountId: string,
): Promise<string | undefined> {
  const cheque = await db
    .selectFrom("cheques")
    .select("number")
    .where("accountId", "=", accountId)
    .where("status", "in", ["received", "deposited"])
    .executeTakeFirst();
  return cheque?.number;
}

export async function refuseIfChequeWaits(
  db: Database,
  accountId: string,
  so: string,
): Promise<void> {
  const number = await waitingChequeOf(db, accountId);
  if (number)
    throw new Refusal("cheque-in-clearing", `Cheque ${number} has not cleared, so ${so} yet.`);
}

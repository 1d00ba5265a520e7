import type { Bank } from "~/access/bank.server";
import type { BankContext } from "~/access/context.server";
import type { Site } from "~/access/runtime";
import { queueMail } from "~/mail/queue.server";
import type { AboutAccount, Letter } from "~emails/letter";
import type { Account } from "./accounts.server";
import { findCustomer } from "./customers/customers.server";
import { endingOf } from "./number-format";

/** Writes to the account's holder, unless they are served at the counter only. */
export async function mailHolder(
  context: BankContext,
  account: Pick<Account, "id" | "number" | "customerId">,
  write: (about: AboutAccount) => Letter,
): Promise<void> {
  const { db, bank, site } = context;
  const { email } = await findCustomer(db, account.customerId);
  if (!email) return;
  await queueMail(context, email, write(aboutAccount(bank, site, account)));
}

export function aboutAccount(
  bank: Bank,
  site: Site,
  { id, number }: Pick<Account, "id" | "number">,
): AboutAccount {
  return { bankName: bank.name, ending: endingOf(number), url: `${site.publicUrl}/accounts/${id}` };
}

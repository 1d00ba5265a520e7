import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Bank } from "~/access/bank.server";
import type { BankContext } from "~/access/context.server";
import type { Site } from "~/access/runtime";
import { queueMail } from "~/mail/queue.server";
import type { AboutAccount, Letter } from "~emails/letter";
import type { Account } from "./accounts.server";
import { endingOf } from "./number-format";

/** Within a query on `accounts`. Null for a counter-only holder, and an imported one not yet invited. */
export const holdersAddress: RawBuilder<string | null> = sql`(
  select email from customers where customers.id = accounts.customer_id
    and not exists (select from held_invitations where account_id = accounts.id and role = 'holder'))`;

export async function mailHolder(
  context: BankContext,
  account: Pick<Account, "id" | "number"> & { holderEmail?: string | null },
  write: (about: AboutAccount) => Letter,
): Promise<void> {
  const { db, bank, site } = context;
  const { holderEmail } =
    "holderEmail" in account
      ? account
      : await db
          .selectFrom("accounts")
          .select(holdersAddress.as("holderEmail"))
          .where("id", "=", account.id)
          .executeTakeFirstOrThrow();
  if (holderEmail) await queueMail(context, holderEmail, write(aboutAccount(bank, site, account)));
}

export function aboutAccount(
  bank: Bank,
  site: Site,
  { id, number }: Pick<Account, "id" | "number">,
): AboutAccount {
  return { bankName: bank.name, ending: endingOf(number), url: `${site.publicUrl}/accounts/${id}` };
}

import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Bank } from "~/access/model/bank";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import type { Site } from "~/access/model/runtime";
import type { Posted } from "~/ledger/post.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { endingOf } from "~/values/account-number-format";
import { formatMinor } from "~/values/money";
import type { AboutAccount, Letter } from "~emails/letter";
import { moneyLeft } from "~emails/money-left";
import type { Account } from "./accounts.server";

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

export function tellMoneyLeft(
  context: BankContext,
  account: Account,
  amountMinor: bigint,
  description: string,
  { reference }: Posted,
): Promise<void> {
  const amount = formatMinor(amountMinor, asWrittenBy(context.bank));
  return mailHolder(context, account, (about) =>
    moneyLeft({ ...about, amount, description, reference }),
  );
}

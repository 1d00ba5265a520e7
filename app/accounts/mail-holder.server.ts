import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Bank } from "~/access/model/bank";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import type { Site } from "~/access/model/runtime";
import type { Posted } from "~/ledger/post.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { endingOf } from "~/values/account-number-format";
import { formatMinor } from "~/values/money";
import type { AboutAccount, Letter } from "~emails/letter";
import { moneyLeft } from "~emails/money-left";
import { notice } from "~emails/notice";
import type { Account } from "./accounts.server";

/** Within a query on `accounts`. It has none for a counter-only holder, or an imported one not yet invited. */
export const holdersAddresses: RawBuilder<string[]> = sql`array(
  select email from customers c
  where c.id = any (accounts.customer_id || case when accounts.is_shared then array(
      select customer_id from account_parties where account_id = accounts.id and ended_at is null) end)
    and email is not null
    and not exists (select from held_invitations h where account_id = accounts.id and role = 'holder' and h.email = c.email))`;

/** Writes to everybody who stands behind an account. */
export async function mailHolder(
  context: BankContext,
  account: Pick<Account, "id" | "number"> & { holderEmails?: string[] },
  write: (about: AboutAccount) => Letter,
): Promise<void> {
  const { db, bank, site } = context;
  const { holderEmails = [] } = account.holderEmails
    ? account
    : await db
        .selectFrom("accounts")
        .select(holdersAddresses.as("holderEmails"))
        .where("id", "=", account.id)
        .executeTakeFirstOrThrow();
  if (holderEmails.length === 0) return;
  const letter = write(aboutAccount(bank, site, account));
  await queueMails(
    context,
    holderEmails.map((recipient) => ({ recipient, letter })),
  );
}

/** A plain notice to them. `what` is given the account's last digits. */
export function tellHolders(
  context: BankContext,
  account: Pick<Account, "id" | "number">,
  subject: string,
  what: (ending: string) => string,
  page = "",
): Promise<void> {
  return mailHolder(context, account, ({ bankName, ending, url }) =>
    notice({
      from: bankName,
      subject,
      what: what(ending),
      link: { label: "See the account", url: url + page },
    }),
  );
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

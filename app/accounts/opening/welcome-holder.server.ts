import type { BankContext } from "~/access/context.server";
import { invite } from "~/identity/invite.server";
import { queueMail } from "~/mail/queue.server";
import { accountOpened } from "~emails/account-opened";
import type { Customer } from "../customers/customers.server";
import { endingOf } from "../number-format";

/** A customer who has accepted this bank gets the permit at once. Any other gets an invitation. */
export async function welcomeHolder(
  context: BankContext,
  { loginId, email, name }: Customer,
  account: { id: string; number: string; typeName: string },
): Promise<void> {
  const { db, now, bank, site } = context;
  if (!email) return;
  if (!loginId) {
    await invite(context, { email, name, role: "holder", accountId: account.id });
    return;
  }

  await db
    .insertInto("permits")
    .values({
      loginId,
      permission: "holder",
      bankId: bank.id,
      accountId: account.id,
      invitedAs: email,
      grantedAt: now,
    })
    .execute();
  await queueMail(
    context,
    email,
    accountOpened({
      bankName: bank.name,
      typeName: account.typeName,
      ending: endingOf(account.number),
      url: `${site.publicUrl}/accounts/${account.id}`,
    }),
  );
}

import type { BankContext } from "~/access/model/context";
import type { Customer } from "~/customers/customers.server";
import { grantHolder } from "~/customers/way-in.server";
import { invite } from "~/identity/invite.server";
import { accountOpened } from "~emails/account-opened";
import type { Account } from "../accounts.server";
import { mailHolder } from "../mail-holder.server";

/** A customer who has accepted this bank gets the permit at once. Any other gets an invitation. */
export async function welcomeHolder(
  context: BankContext,
  { loginId, email, name }: Customer,
  account: Pick<Account, "id" | "number" | "customerId" | "typeName">,
): Promise<void> {
  if (!email) return;
  if (!loginId) {
    await invite(context, { email, name, role: "holder", accountId: account.id });
    return;
  }

  await grantHolder(context, { id: loginId, email }, account.id);
  await mailHolder(context, account, (about) =>
    accountOpened({ ...about, typeName: account.typeName }),
  );
}

import type { JobContext } from "~/access/model/context";
import { aboutAccount, holdersAddress } from "~/accounts/mail-holder.server";
import { queueMails } from "~/outbox/mail/queue.server";
import type { AboutAccount, Letter } from "~emails/letter";

interface Addressee {
  id: string;
  number: string;
  balanceMinor: bigint;
  email: string | null;
}

export async function mailHolders(
  context: JobContext,
  accountIds: string[],
  write: (about: AboutAccount, account: Addressee) => Letter,
): Promise<void> {
  if (accountIds.length === 0) return;
  const { db, bank, site } = context;
  const accounts = await db
    .selectFrom("accounts")
    .select(["accounts.id", "number", "balanceMinor", holdersAddress.as("email")])
    .where("accounts.id", "in", accountIds)
    .execute();
  await queueMails(
    context,
    accounts.flatMap((account) =>
      account.email
        ? { recipient: account.email, letter: write(aboutAccount(bank, site, account), account) }
        : [],
    ),
  );
}

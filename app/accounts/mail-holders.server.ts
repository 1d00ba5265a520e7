import type { JobContext } from "~/access/model/context";
import { queueMails } from "~/outbox/mail/queue.server";
import type { AboutAccount, Letter } from "~emails/letter";
import { aboutAccount, holdersAddresses } from "./mail-holder.server";

interface Addressee {
  id: string;
  number: string;
  balanceMinor: bigint;
  emails: string[];
}

export async function mailHolders(
  context: JobContext,
  accountIds: string[],
  write: (about: AboutAccount, account: Addressee) => Letter | null,
): Promise<void> {
  if (accountIds.length === 0) return;
  const { db, bank, site } = context;
  const accounts = await db
    .selectFrom("accounts")
    .select(["accounts.id", "number", "balanceMinor", holdersAddresses.as("emails")])
    .where("accounts.id", "in", accountIds)
    .execute();
  await queueMails(
    context,
    accounts.flatMap((account) => {
      const letter = write(aboutAccount(bank, site, account), account);
      return letter ? account.emails.map((recipient) => ({ recipient, letter })) : [];
    }),
  );
}

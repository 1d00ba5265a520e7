import type { BankContext } from "~/access/context.server";
import { queueMail } from "~/mail/queue.server";
import type { Letter } from "~emails/letter";

export async function mailOwners(context: BankContext, letter: Letter): Promise<void> {
  const owners = await context.db
    .selectFrom("permits")
    .innerJoin("logins", "logins.id", "permits.loginId")
    .select("email")
    .where("permission", "=", "owner")
    .execute();
  for (const { email } of owners) await queueMail(context, email, letter);
}

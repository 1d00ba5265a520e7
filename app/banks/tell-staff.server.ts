import type { BankContext } from "~/access/model/context";
import { queueMail } from "~/outbox/mail/queue.server";
import { notice } from "~emails/notice";

export interface News {
  subject: string;
  what: string;
  reason?: string | undefined;
}

export function tellPerson(
  context: BankContext,
  { email }: { email: string },
  news: News,
): Promise<void> {
  return queueMail(context, email, notice({ ...news, from: context.bank.name }));
}

/** Mails everyone who works at the bank, or at one branch of it. */
export async function tellStaff(
  context: BankContext,
  news: News,
  branchId?: string,
): Promise<void> {
  const staff = await context.db
    .selectFrom("logins")
    .innerJoin("permits", "permits.loginId", "logins.id")
    .select("email")
    .distinct()
    .where((eb) => eb.and({ branchId }))
    .execute();
  for (const person of staff) await tellPerson(context, person, news);
}

import type { Context } from "~/access/model/context";
import { queueMail } from "~/outbox/mail/queue.server";
import { addressInUse } from "~emails/address-in-use";
import { limitRequestedMail } from "./links.server";
import { findLogin } from "./logins.server";

/** Counts a request to sign up. If the address has a login, only its mailbox is told so. */
export async function mayStartLogin(context: Context, address: string): Promise<boolean> {
  await limitRequestedMail(context, address);
  if (!(await findLogin(context.db, address))) return true;
  await queueMail(context, address, addressInUse({ signInUrl: `${context.site.publicUrl}/login` }));
  return false;
}

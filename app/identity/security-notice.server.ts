import type { Context } from "~/access/model/context";
import { queueMail } from "~/outbox/mail/queue.server";
import { securityNotice } from "~emails/security-notice";

/** Tells a person of a change to how they sign in. */
export function mailSecurityNotice(
  context: Context,
  email: string,
  subject: string,
  what: string,
): Promise<void> {
  return queueMail(
    context,
    email,
    securityNotice({ subject, what, settingsUrl: `${context.site.publicUrl}/settings` }),
  );
}

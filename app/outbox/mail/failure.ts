import type { MailFailure } from "~db/vocabulary";

/** What nodemailer adds to an error. */
type SmtpError = Error & { code?: string; command?: string; responseCode?: number };

// Servers put off their refusal of the sender, or of relaying, until they are given a recipient.
const ABOUT_THE_SENDER = /\b5\.(7\.\d+|1\.[78])\b/;

/** Only `refused` is final. A refused login or sender is the host's to mend, so the mail waits. */
export function failureOf({ code, command, responseCode = 0, message }: SmtpError): MailFailure {
  if (command === "RCPT TO" && responseCode >= 550 && !ABOUT_THE_SENDER.test(message))
    return "refused";
  const isAboutThisMail = code === undefined || code === "EMESSAGE" || command === "RCPT TO";
  return isAboutThisMail ? "deferred" : "server";
}

import { randomUUID } from "node:crypto";
import { smtpTransport } from "~/outbox/mail/transport.server";
import { email } from "~/values/email";
import { SetupError } from "~db/setup-error";
import type { Settings } from "./settings";

const CAUSES: [RegExp, string][] = [
  [
    /certificate (has expired|is not yet valid)/,
    "The server's certificate is out of date. Renew it, or check this machine's clock.",
  ],
  [/does not match certificate/, "The server's certificate is not for the host in SMTP_URL."],
  [
    /certificate/i,
    "The server's certificate is not trusted. For a private authority, set NODE_EXTRA_CA_CERTS in the environment: Node does not read it from .env.",
  ],
  [
    /ETLS|wrong version number|STARTTLS/,
    "TLS could not be started. Use smtps:// for port 465 and smtp:// for others.",
  ],
  [
    /EAUTH|Authentication required/i,
    "The server refused the login. Check the user and password in SMTP_URL.",
  ],
  [/EENVELOPE|EMESSAGE/, "The server refused the sender or the recipient. Check MAIL_FROM."],
  [
    /ESOCKET|ECONNECTION|ETIMEDOUT|EDNS/,
    "The server could not be reached. Check the host and port in SMTP_URL.",
  ],
];

/** Sends one message straight to the mail server, or explains why that failed. */
export async function mailTest({ smtpUrl, mailFrom }: Settings, typed: string): Promise<string> {
  const recipient = email.safeParse(typed);
  if (!recipient.success) throw new SetupError(recipient.error.issues[0]?.message);
  if (!smtpUrl)
    throw new SetupError(
      "SMTP_URL is not set, so mail goes to the local mailbox and there is no server to test.",
    );

  const text = "Counterfoil can send mail through this server.";
  const message = { subject: "Test message from Counterfoil", text, html: `<p>${text}</p>` };
  const transport = smtpTransport(smtpUrl, mailFrom);
  try {
    await transport({ id: randomUUID(), recipient: recipient.data, message });
  } catch (error) {
    const detail = `${Object(error).code}: ${Object(error).message}`;
    const cause =
      CAUSES.find(([pattern]) => pattern.test(detail))?.[1] ?? "The message was not sent.";
    throw new SetupError(`${cause}\n${detail}`);
  } finally {
    transport.hangUp?.();
  }
  return `${smtpUrl.host} accepted a message for ${recipient.data}.`;
}

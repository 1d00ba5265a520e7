import { randomUUID } from "node:crypto";
import { render, toPlainText } from "@react-email/render";
import type { Context } from "~/access/context.server";
import type { Letter } from "~emails/letter";

const KEEP_TRYING_MS = 7 * 24 * 60 * 60 * 1000;

/** A rendered message. It is stored sealed, since it may carry a link or a code. */
export interface Message {
  subject: string;
  html: string;
  text: string;
  attachments?: { filename: string; contentType: string; base64: string }[] | undefined;
}

interface Options {
  /** Somebody is waiting at a page for it, so it overtakes other mail. */
  urgent?: boolean;
  /** When it stops being of use, and is no longer sent. */
  expiresAt?: Date;
  attachments?: Message["attachments"];
}

export const sealLabel = (mailId: string): string => `mail ${mailId}`;

/** Queues a letter in the operation's transaction. It is sent if, and only if, that commits. */
export async function queueMail(
  { db, now, vault, announce }: Pick<Context, "db" | "now" | "vault" | "announce">,
  recipient: string,
  { kind, subject, body }: Letter,
  {
    urgent = false,
    expiresAt = new Date(now.getTime() + KEEP_TRYING_MS),
    attachments,
  }: Options = {},
): Promise<void> {
  const id = randomUUID();
  const html = await render(body);
  const text = toPlainText(html, {
    selectors: [{ selector: "h1", options: { uppercase: false } }],
  });
  const message: Message = { subject, html, text, attachments };

  await db
    .insertInto("mailQueue")
    .values({
      id,
      kind,
      recipient,
      sealedMessage: vault.seal(sealLabel(id), JSON.stringify(message)),
      urgent,
      queuedAt: now,
      nextAttemptAt: now,
      expiresAt,
    })
    .execute();
  announce("mail-queued");
}

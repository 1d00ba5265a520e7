import { randomUUID } from "node:crypto";
import { render, toPlainText } from "@react-email/render";
import type { Context } from "~/access/model/context";
import type { Letter } from "~emails/letter";

const KEEP_TRYING_MS = 7 * 24 * 60 * 60 * 1000;

/** A rendered message. It is stored sealed, since it may carry a link or a code. */
export interface Message {
  /** Set for a letter from a bank, which then carries its name, reply address and logo. */
  bankId?: string | undefined;
  subject: string;
  html: string;
  text: string;
  attachments?: { filename: string; contentType: string; base64: string }[] | undefined;
}

interface Options {
  /** The bank that writes, where the operation does not run in one. */
  bankId?: string | undefined;
  /** Somebody is waiting at a page for it, so it overtakes other mail. */
  urgent?: boolean;
  /** When it stops being of use, and is no longer sent. */
  expiresAt?: Date;
  attachments?: Message["attachments"];
}

export const sealLabel = (mailId: string): string => `mail ${mailId}`;

type Queueing = Pick<Context, "db" | "now" | "vault" | "announce"> & { bank?: { id: string } };

/** Queues a letter in the operation's transaction. It is sent if, and only if, that commits. */
export function queueMail(
  context: Queueing,
  recipient: string,
  letter: Letter,
  options: Options = {},
): Promise<void> {
  return queueMails(context, [{ recipient, letter, ...options }]);
}

export async function queueMails(
  { db, now, vault, announce, bank }: Queueing,
  mails: (Options & { recipient: string; letter: Letter })[],
): Promise<void> {
  if (mails.length === 0) return;
  const drawn = new Map<Letter, Pick<Message, "html" | "text">>();
  const rows = [];
  for (const { recipient, letter, urgent = false, expiresAt, attachments, bankId } of mails) {
    const id = randomUUID();
    const { html, text } = drawn.get(letter) ?? (await draw(letter));
    drawn.set(letter, { html, text });
    const message: Message = {
      subject: letter.subject,
      html,
      text,
      attachments,
      bankId: letter.from ? (bankId ?? bank?.id) : undefined,
    };
    rows.push({
      id,
      kind: letter.kind,
      recipient,
      urgent,
      queuedAt: now,
      nextAttemptAt: now,
      sealedMessage: vault.seal(sealLabel(id), JSON.stringify(message)),
      expiresAt: expiresAt ?? new Date(now.getTime() + KEEP_TRYING_MS),
    });
  }
  await db.insertInto("mailQueue").values(rows).execute();
  announce("mail-queued");
}

async function draw({ body }: Letter): Promise<Pick<Message, "html" | "text">> {
  const html = await render(body);
  return {
    html,
    text: toPlainText(html, { selectors: [{ selector: "h1", options: { uppercase: false } }] }),
  };
}

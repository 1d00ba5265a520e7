import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Context } from "~/access/model/context";
import { deferred, type Slots } from "~db/prepared";
import { pooled } from "~db/shared-transaction";
import type { Letter } from "~emails/letter";

const KEEP_TRYING_MS = 7 * 24 * 60 * 60 * 1000;

export interface Message {
  /** Set for a letter from a bank, which then carries its name, reply address and logo. */
  bankId?: string | undefined;
  subject: string;
  html: string;
  text: string;
  attachments?: { filename: string; contentType: string; base64: string }[] | undefined;
}

/** It is stored sealed, since it may carry a link or a code. Release 0.1.0 stored it drawn. */
export type Queued = Message | (Omit<Message, "html" | "text"> & Omit<Letter, "kind">);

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
  const rows = mails.map(({ recipient, letter: { kind, ...words }, ...options }) => {
    const { urgent = false, expiresAt, attachments, bankId = bank?.id } = options;
    const id = randomUUID();
    const queued: Queued = { ...words, attachments, bankId: words.from ? bankId : undefined };
    return {
      ...{ id, kind, recipient, urgent, at: now },
      sealed: vault.seal(sealLabel(id), JSON.stringify(queued)),
      until: expiresAt ?? new Date(now.getTime() + KEEP_TRYING_MS),
    };
  });
  await insertMails(db, rows);
  announce("mail-queued");
}

const insertMails = pooled(
  deferred(
    "write",
    (_db, { rows }: Slots<{ rows: string }>) => sql`
      insert into mail_queue (id, kind, recipient, urgent, queued_at, next_attempt_at, sealed_message, expires_at)
      select id, kind, recipient, urgent, at, at, sealed, until from json_to_recordset(${rows})
        as mail (id uuid, kind text, recipient text, urgent boolean, at timestamptz, sealed text, until timestamptz)`,
  ),
);

import type { Selectable } from "kysely";
import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";
import type { MailQueue } from "~db/tables";
import type { MailFailure } from "~db/vocabulary";
import { brandingOf } from "./branding.server";
import { verdictOn } from "./failure";
import { type Message, sealLabel } from "./queue.server";
import type { Transport } from "./transport.server";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 120_000;
const LONGEST_RETRY_AFTER_REFUSAL_MS = 6 * 60 * 60_000;

type Post = Pick<Runtime, "db" | "clock" | "vault">;
type Outcome = "sent" | MailFailure;

export interface Lane {
  /** How many mails share one transaction, and so one database connection. */
  atOnce: number;
  urgentOnly?: boolean;
}

function retryDelayMs(failedAttempts: number, lasting: boolean): number {
  const longest = lasting ? LONGEST_RETRY_AFTER_REFUSAL_MS : LONGEST_RETRY_MS;
  return Math.min(FIRST_RETRY_MS * 2 ** (failedAttempts - 1), longest);
}

/** Tries the mail that is due first, and returns false if there is none. */
export async function deliverNext(post: Post, transport: Transport, log: Logger): Promise<boolean> {
  return (await deliverDue(post, transport, log, { atOnce: 1 })).length > 0;
}

/**
 * Tries the mails that are due first, side by side. Their rows stay locked while they are sent:
 * other workers pass them by, and if this one dies the locks die with it.
 */
export function deliverDue(
  post: Post,
  transport: Transport,
  log: Logger,
  { atOnce, urgentOnly = false }: Lane,
): Promise<Outcome[]> {
  return post.db.transaction().execute(async (db) => {
    const due = await db
      .selectFrom("mailQueue")
      .selectAll()
      .where("abandonedAt", "is", null)
      .where("nextAttemptAt", "<=", post.clock())
      .$if(urgentOnly, (query) => query.where("urgent", "=", true))
      .orderBy("urgent", "desc")
      .orderBy("nextAttemptAt")
      .limit(atOnce)
      .forUpdate()
      .skipLocked()
      .execute();
    // One person's mails go one after the other, so that they do not race each other.
    const firsts = due.filter(
      (mail) => mail === due.find(({ recipient }) => recipient === mail.recipient),
    );
    return Promise.all(firsts.map((mail) => deliver({ ...post, db }, transport, log, mail)));
  });
}

async function deliver(
  post: Post,
  transport: Transport,
  log: Logger,
  mail: Selectable<MailQueue>,
): Promise<Outcome> {
  const { db, clock } = post;
  const { id, kind } = mail;
  const failed =
    mail.expiresAt <= clock()
      ? ({
          failure: "expired",
          lasting: false,
          reason: "It expired before it could be sent.",
        } as const)
      : await send(post, transport, mail).catch((error: Error) => ({
          ...verdictOn(error, mail.recipient),
          reason: error.message,
        }));

  if (!failed) {
    await db.deleteFrom("mailQueue").where("id", "=", id).execute();
    log.info({ mailId: id, kind }, "mail sent");
    return "sent";
  }

  const { failure, lasting, reason } = failed;
  const update = db
    .updateTable("mailQueue")
    .where("id", "=", id)
    .set({ failure, lastError: reason });
  if (failure === "refused" || failure === "expired") {
    await update.set({ abandonedAt: clock(), sealedMessage: null }).execute();
    log.error({ mailId: id, kind, reason }, "mail abandoned");
  } else {
    const attempts = mail.attempts + 1;
    const nextAttemptAt = new Date(clock().getTime() + retryDelayMs(attempts, lasting));
    await update.set({ attempts, nextAttemptAt }).execute();
    log.warn({ mailId: id, kind, attempts, reason }, "mail will be tried again");
  }
  return failure;
}

async function send(
  { db, vault }: Post,
  transport: Transport,
  { id, recipient, sealedMessage }: Selectable<MailQueue>,
): Promise<undefined> {
  const opened = vault.open(sealLabel(id), sealedMessage ?? "");
  if (!opened) throw new Error("It was queued under another SECRET_KEY.");
  const message = JSON.parse(opened) as Message;
  await transport({ id, recipient, message, branding: await brandingOf(db, message.bankId) });
}

import type { Selectable } from "kysely";
import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";
import type { MailQueue } from "~db/tables";
import type { MailFailure } from "~db/vocabulary";
import { draw } from "~emails/draw";
import { type Branding, brandingOf } from "./branding.server";
import { verdictOn } from "./failure";
import { type Queued, sealLabel } from "./queue.server";
import type { Transport } from "./transport.server";

const FIRST_RETRY_MS = 1000;
// After this a lane starts no more of what it has taken, so a slow server keeps nothing from the others.
const LONGEST_TURN_MS = 200;
const LONGEST_RETRY_MS = 120_000;
const LONGEST_RETRY_AFTER_REFUSAL_MS = 6 * 60 * 60_000;

type Post = Pick<Runtime, "db" | "clock" | "vault">;
type Mail = Selectable<MailQueue>;
type Outcome = "sent" | MailFailure;

export interface Lane {
  /** How many mails it sends side by side. */
  atOnce: number;
  /** How many it may take in one transaction, which is also the most that a crash sends twice. */
  most?: number;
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
 * Tries the mails that are due first, a few side by side. Their rows stay locked while they are sent:
 * other workers pass them by, and if this one dies the locks die with it.
 */
export function deliverDue(
  post: Post,
  transport: Transport,
  log: Logger,
  { atOnce, most = atOnce, urgentOnly = false }: Lane,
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
      .limit(most)
      .forUpdate()
      .skipLocked()
      .execute();
    const brandings = new Map<string | undefined, Promise<Branding | undefined>>();
    const send = async ({ id, recipient, sealedMessage }: Mail): Promise<undefined> => {
      const opened = post.vault.open(sealLabel(id), sealedMessage ?? "");
      if (!opened) throw new Error("It was queued under another SECRET_KEY.");
      const queued = JSON.parse(opened) as Queued;
      const message = "html" in queued ? queued : { ...queued, ...(await draw(queued)) };
      const branding = brandings.get(queued.bankId) ?? brandingOf(db, queued.bankId);
      brandings.set(queued.bankId, branding);
      await transport({ id, recipient, message, branding: await branding });
    };

    // One person's mails go one after the other, so that they do not race each other.
    const waiting = [...new Set(due.map(({ recipient }) => recipient))];
    const outcomes = new Map<string, Outcome>();
    const deadline = performance.now() + LONGEST_TURN_MS;
    const isOver = (): boolean =>
      performance.now() > deadline || [...outcomes.values()].includes("server");
    async function sendInTurn(): Promise<void> {
      for (let next = waiting.shift(); next; next = waiting.shift())
        for (const mail of due.filter(({ recipient }) => recipient === next)) {
          outcomes.set(mail.id, await deliver({ ...post, db }, log, mail, send));
          if (isOver()) return;
        }
    }
    await Promise.all(Array.from({ length: atOnce }, sendInTurn));

    const sent = [...outcomes].flatMap(([id, outcome]) => (outcome === "sent" ? id : []));
    if (sent.length > 0) await db.deleteFrom("mailQueue").where("id", "in", sent).execute();
    return [...outcomes.values()];
  });
}

async function deliver(
  post: Post,
  log: Logger,
  mail: Mail,
  send: (mail: Mail) => Promise<undefined>,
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
      : await send(mail).catch((error: Error) => ({
          ...verdictOn(error, mail.recipient),
          reason: error.message,
        }));

  if (!failed) {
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

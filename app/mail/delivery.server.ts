import type { Logger } from "pino";
import type { Runtime } from "~/access/runtime";
import { brandingOf } from "./branding.server";
import { type Message, sealLabel } from "./queue.server";
import type { Transport } from "./transport.server";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 120_000;

export function retryDelayMs(failedAttempts: number): number {
  return Math.min(FIRST_RETRY_MS * 2 ** (failedAttempts - 1), LONGEST_RETRY_MS);
}

/**
 * Tries the mail that is due first, and returns false if there is none. The row stays locked
 * while it is sent: other workers pass it by, and if this one dies the lock dies with it.
 */
export function deliverNext(
  { db, clock, vault }: Pick<Runtime, "db" | "clock" | "vault">,
  transport: Transport,
  log: Logger,
): Promise<boolean> {
  return db.transaction().execute(async (transaction) => {
    const mail = await transaction
      .selectFrom("mailQueue")
      .select(["id", "kind", "recipient", "sealedMessage", "attempts", "expiresAt"])
      .where("abandonedAt", "is", null)
      .where("nextAttemptAt", "<=", clock())
      .orderBy("urgent", "desc")
      .orderBy("nextAttemptAt")
      .limit(1)
      .forUpdate()
      .skipLocked()
      .executeTakeFirst();
    if (!mail) return false;

    const { id, kind, recipient } = mail;
    const update = transaction.updateTable("mailQueue").where("id", "=", id);
    const abandon = async (lastError: string): Promise<void> => {
      await update.set({ abandonedAt: clock(), sealedMessage: null, lastError }).execute();
      log.error({ mailId: id, kind, reason: lastError }, "mail abandoned");
    };

    if (mail.expiresAt <= clock()) {
      await abandon("It expired before it could be sent.");
      return true;
    }

    const failure = await attempt(async () => {
      const opened = vault.open(sealLabel(id), mail.sealedMessage ?? "");
      if (!opened) throw new Error("It was queued under another SECRET_KEY.");
      const message = JSON.parse(opened) as Message;
      await transport({
        id,
        recipient,
        message,
        branding: await brandingOf(transaction, message.bankId),
      });
    });

    if (!failure) {
      await transaction.deleteFrom("mailQueue").where("id", "=", id).execute();
      log.info({ mailId: id, kind }, "mail sent");
    } else if (isRecipientRefused(failure)) {
      await abandon(failure.message);
    } else {
      const attempts = mail.attempts + 1;
      const nextAttemptAt = new Date(clock().getTime() + retryDelayMs(attempts));
      await update.set({ attempts, nextAttemptAt, lastError: failure.message }).execute();
      log.warn({ mailId: id, kind, attempts, reason: failure.message }, "mail will be tried again");
    }
    return true;
  });
}

async function attempt(send: () => Promise<void>): Promise<Error | null> {
  try {
    await send();
    return null;
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** Only this is final. A refused login or sender is the host's to mend, and the mail should wait. */
function isRecipientRefused(error: Error & { command?: string; responseCode?: number }): boolean {
  return error.command === "RCPT TO" && (error.responseCode ?? 0) >= 550;
}

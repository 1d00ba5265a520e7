import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { sql } from "kysely";
import { Webhook } from "standardwebhooks";
import type { Runtime } from "~/access/model/runtime";
import type { Database } from "~db/connection";
import { tryTurn } from "~db/locks";
import { type Answer, consequenceOf } from "./answers";
import { Lanes } from "./lanes";
import { guardedLookup, whyLiteralRefused } from "./target-guard.server";

const ANSWER_TIMEOUT_MS = 10_000;

export const webhookSealLabel = (webhookId: string): string => `webhook ${webhookId}`;

/** Tries the delivery that is due first, and returns false if there is none. Like mail, it stays locked meanwhile. */
export function deliverNextWebhook(
  { db, clock, vault, site }: Runtime,
  lanes = new Lanes(),
): Promise<boolean> {
  return db.transaction().execute(async (transaction) => {
    const bankId = await claimBank(transaction, clock(), lanes);
    if (!bankId) return false;
    const due = await transaction
      .selectFrom("webhookDeliveries")
      .innerJoin("webhooks", "webhooks.id", "webhookDeliveries.webhookId")
      .select(["webhookDeliveries.id", "webhookId", "payload", "attempts", "url"])
      .select(["sealedSecret", "sealedOldSecret", "oldSecretUntil"])
      .where("webhookDeliveries.bankId", "=", bankId)
      .where("nextAttemptAt", "<=", clock())
      .where("stoppedAt", "is", null)
      .orderBy("nextAttemptAt")
      // After a Retry-After all are due at once. The oldest takes the attempts, so that owners hear soon.
      .orderBy("queuedAt")
      .limit(1)
      .forUpdate("webhookDeliveries")
      .skipLocked()
      .executeTakeFirst();
    if (!due || !lanes.admits(bankId)) return false;

    const attempt = async (): Promise<Answer> => {
      const now = clock();
      const open = (sealed: string | null): string | null =>
        vault.open(webhookSealLabel(due.webhookId), sealed ?? "");
      const secret = open(due.sealedSecret);
      if (!secret) throw new Error("Its secret was made under another SECRET_KEY.");
      const old = due.oldSecretUntil && due.oldSecretUntil > now && open(due.sealedOldSecret);
      const signatures = (old ? [secret, old] : [secret]).map((one) =>
        new Webhook(one).sign(due.id, now, due.payload),
      );
      const headers = {
        "webhook-id": due.id,
        "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
        "webhook-signature": signatures.join(" "),
      };
      return send(new URL(due.url), headers, due.payload, site.webhookNetworks ?? []);
    };
    const answer = await lanes.carry(bankId, () => attempt().catch((error: Error) => error));

    const attempts = due.attempts + 1;
    const [answered, lastAnswer] =
      answer instanceof Error
        ? [null, (answer.message || "The connection failed.").slice(0, 200)]
        : [answer, `HTTP ${answer.status}`];
    const { delivered, retryAt, quietUntil, trouble } = consequenceOf(answered, attempts, clock());
    await transaction
      .updateTable("webhookDeliveries")
      .set({ attempts, lastAnswer, trouble, nextAttemptAt: retryAt })
      .set({ deliveredAt: delivered ? clock() : null })
      .where("id", "=", due.id)
      .execute();
    if (quietUntil) await keepQuiet(transaction, due.webhookId, quietUntil);
    return true;
  });
}

/** It waits for no lock: whoever is deleting the webhook holds it, and waits for our delivery. */
async function keepQuiet(transaction: Database, webhookId: string, until: Date): Promise<void> {
  await sql`
    with quieted as (
      update webhooks set quiet_until = ${until}
      where id in (select id from webhooks where id = ${webhookId} for no key update skip locked))
    update webhook_deliveries set next_attempt_at = ${until}
    where id in (
      select id from webhook_deliveries
      where webhook_id = ${webhookId} and next_attempt_at < ${until} for update skip locked)`.execute(
    transaction,
  );
}

/** A bank gets one lane at a time. Otherwise one slow receiver with a backlog would hold them all. */
async function claimBank(
  transaction: Database,
  now: Date,
  lanes: Lanes,
): Promise<string | undefined> {
  const firstDue = sql<Date>`(select min(next_attempt_at) from webhook_deliveries where webhook_id = webhooks.id)`;
  const due = await transaction
    .selectFrom("webhooks")
    .select("bankId")
    .where("stoppedAt", "is", null)
    .where(firstDue, "<=", now)
    .groupBy("bankId")
    .orderBy(sql`min(${firstDue})`)
    .execute();
  for (const { bankId } of lanes.inOrder(due)) {
    if (lanes.admits(bankId) && (await tryTurn(transaction, `deliveries of ${bankId}`)))
      return bankId;
  }
  return undefined;
}

/** It follows no redirect, and reads nothing of the answer's body. */
function send(
  url: URL,
  signed: Record<string, string>,
  payload: string,
  allowedNetworks: string[],
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const refusal = whyLiteralRefused(url, allowedNetworks);
    if (refusal) throw new Error(refusal);
    const options = {
      method: "POST",
      headers: {
        ...signed,
        "Content-Type": "application/json",
        "Content-Length": Buffer.byteLength(payload),
        "User-Agent": "Counterfoil",
      },
      agent: false,
      lookup: guardedLookup(url, allowedNetworks),
      signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
    };
    const request = (url.protocol === "https:" ? secureRequest : plainRequest)(
      url,
      options,
      (response) => {
        resolve({ status: response.statusCode ?? 0, retryAfter: response.headers["retry-after"] });
        response.destroy();
      },
    );
    request.on("error", reject).end(payload);
  });
}

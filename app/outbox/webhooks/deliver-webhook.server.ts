import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { Webhook } from "standardwebhooks";
import type { Runtime } from "~/access/model/runtime";
import type { Database } from "~db/connection";
import { tryTurn } from "~db/locks";
import { guardedLookup, whyLiteralRefused } from "./target-guard.server";

const ANSWER_TIMEOUT_MS = 10_000;
const MOST_ATTEMPTS = 12;
const FIRST_RETRY_MS = 5000;
const LONGEST_RETRY_MS = 10 * 60 * 60 * 1000;

export const webhookSealLabel = (webhookId: string): string => `webhook ${webhookId}`;

/** Tries the delivery that is due first, and returns false if there is none. Like mail, it stays locked meanwhile. */
export function deliverNextWebhook({ db, clock, vault, site }: Runtime): Promise<boolean> {
  return db.transaction().execute(async (transaction) => {
    const bankId = await claimBank(transaction, clock());
    if (!bankId) return false;
    const due = await transaction
      .selectFrom("webhookDeliveries")
      .innerJoin("webhooks", "webhooks.id", "webhookDeliveries.webhookId")
      .select(["webhookDeliveries.id", "webhookId", "payload", "attempts", "url", "sealedSecret"])
      .where("webhookDeliveries.bankId", "=", bankId)
      .where("nextAttemptAt", "<=", clock())
      .orderBy("nextAttemptAt")
      .limit(1)
      .forUpdate("webhookDeliveries")
      .skipLocked()
      .executeTakeFirst();
    if (!due) return false;

    const attempt = async (): Promise<number> => {
      const secret = vault.open(webhookSealLabel(due.webhookId), due.sealedSecret);
      if (!secret) throw new Error("Its secret was made under another SECRET_KEY.");
      const now = clock();
      const headers = {
        "webhook-id": due.id,
        "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
        "webhook-signature": new Webhook(secret).sign(due.id, now, due.payload),
      };
      return send(new URL(due.url), headers, due.payload, site.webhookNetworks ?? []);
    };
    const answer = await attempt().catch((error: Error) => error);

    const delivered = typeof answer === "number" && answer >= 200 && answer < 300;
    const attempts = due.attempts + 1;
    const retryAt = new Date(
      clock().getTime() + Math.min(FIRST_RETRY_MS * 3 ** due.attempts, LONGEST_RETRY_MS),
    );
    await transaction
      .updateTable("webhookDeliveries")
      .set({
        attempts,
        deliveredAt: delivered ? clock() : null,
        nextAttemptAt: delivered || attempts >= MOST_ATTEMPTS ? null : retryAt,
      })
      .set({
        lastAnswer:
          typeof answer === "number"
            ? `HTTP ${answer}`
            : (answer.message || "The connection failed.").slice(0, 200),
      })
      .where("id", "=", due.id)
      .execute();
    return true;
  });
}

/** A bank gets one lane at a time. Otherwise one slow receiver with a backlog would hold them all. */
async function claimBank(transaction: Database, now: Date): Promise<string | undefined> {
  const busy: string[] = [];
  for (;;) {
    const first = await transaction
      .selectFrom("webhookDeliveries")
      .select("bankId")
      .where("nextAttemptAt", "<=", now)
      .$if(busy.length > 0, (due) => due.where("bankId", "not in", busy))
      .orderBy("nextAttemptAt")
      .limit(1)
      .executeTakeFirst();
    if (!first || (await tryTurn(transaction, `deliveries of ${first.bankId}`)))
      return first?.bankId;
    busy.push(first.bankId);
  }
}

/** Returns the status. It follows no redirect, and reads nothing of the answer's body. */
function send(
  url: URL,
  signed: Record<string, string>,
  payload: string,
  allowedNetworks: string[],
): Promise<number> {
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
        resolve(response.statusCode ?? 0);
        response.destroy();
      },
    );
    request.on("error", reject).end(payload);
  });
}

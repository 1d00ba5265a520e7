import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { deferred, type Slots } from "~db/prepared";
import { pooled } from "~db/shared-transaction";

export const WEBHOOK_EVENTS = [
  "account.opened",
  "account.status-changed",
  "entry.posted",
  "payment.status-changed",
] as const;
export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

/**
 * Queues events for the bank's webhooks in the operation's transaction, so they go out only if it
 * commits. A stopped webhook's are kept, and go out when it is started again.
 */
export async function emit(
  { db, bank, now }: Pick<BankContext, "db" | "bank" | "now">,
  type: WebhookEvent,
  all: object[],
): Promise<void> {
  if (!bank.hasWebhooks || all.length === 0) return;
  await insertDeliveries(
    db,
    all.map((data) => ({ type, now, payload: JSON.stringify({ type, timestamp: now, data }) })),
  );
}

const insertDeliveries = pooled(
  deferred(
    "write",
    (_db, { rows }: Slots<{ rows: string }>) => sql`
      insert into webhook_deliveries (bank_id, webhook_id, event, payload, queued_at, next_attempt_at)
      select bank_id, id, type, payload, now,
             case when stopped_at is null then greatest(now, quiet_until) end
      from (select * from webhooks for key share) as listening
      join json_to_recordset(${rows}) as event (type text, now timestamptz, payload text) on type = any (events)`,
  ),
);

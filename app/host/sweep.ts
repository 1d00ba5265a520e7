import { sql } from "kysely";
import { SIGNATURE_WINDOW_MS } from "~/access/caller/keys.server";
import { SESSION_LIMITS_MS } from "~/access/caller/session-life";
import type { Runtime } from "~/access/model/runtime";

const HOUR_MS = 60 * 60 * 1000;
const DAY_MS = 24 * HOUR_MS;
// An expired link can still ask for a new one, so it is kept for a while.
const EXPIRED_LINK_MS = 30 * DAY_MS;
const DELIVERY_LOG_MS = 30 * DAY_MS;
const BROWSER_COOKIE_MS = 400 * DAY_MS;
const UNBOOKED_FILE_MS = 30 * DAY_MS;
const INVITATION_MS = 90 * DAY_MS;
const WAITING_REQUEST_MS = 30 * DAY_MS;
// An approved request stays, beside the entry that it explains.
const FRUITLESS_REQUEST_MS = 400 * DAY_MS;

/** Ends what has been abandoned, and deletes what can no longer matter. */
export async function sweep({ db, clock }: Runtime): Promise<void> {
  const ago = (ms: number): Date => new Date(clock().getTime() - ms);
  await db
    .deleteFrom("sessions")
    .where("lastSeenAt", "<", ago(SESSION_LIMITS_MS.remembered))
    .execute();
  await db
    .deleteFrom("sessions")
    .where("remember", "=", false)
    .where("createdAt", "<", ago(SESSION_LIMITS_MS.longest))
    .execute();
  await db.deleteFrom("links").where("expiresAt", "<", ago(EXPIRED_LINK_MS)).execute();
  // A signature may be dated ahead by as much as it may be old.
  await db
    .deleteFrom("keyNonces")
    .where("seenAt", "<", ago(2 * SIGNATURE_WINDOW_MS))
    .execute();
  await db
    .deleteFrom("webhookDeliveries")
    .where(
      sql<boolean>`(next_attempt_at is null
        or webhook_id in (select id from webhooks where stopped_at is not null))`,
    )
    .where("queuedAt", "<", ago(DELIVERY_LOG_MS))
    .execute();
  await db.deleteFrom("mailQueue").where("abandonedAt", "<", ago(DELIVERY_LOG_MS)).execute();
  await db.deleteFrom("views").where("expiresAt", "<", clock()).execute();
  await db.deleteFrom("knownBrowsers").where("lastSeenAt", "<", ago(BROWSER_COOKIE_MS)).execute();
  await db
    .deleteFrom("rateLimits")
    .where("expire", "<", BigInt(ago(HOUR_MS).getTime()))
    .execute();
  await db.deleteFrom("spentChallenges").where("expiresAt", "<", ago(HOUR_MS)).execute();
  await db
    .deleteFrom("dailyTallies")
    .where(
      "businessDate",
      "<",
      ago(7 * DAY_MS)
        .toISOString()
        .slice(0, 10),
    )
    .execute();

  await db
    .deleteFrom("imports")
    .where("status", "in", ["faulty", "asking", "ready"])
    .where("uploadedAt", "<", ago(UNBOOKED_FILE_MS))
    .execute();
  for (const table of ["batches", "statementUploads"] as const)
    await db
      .deleteFrom(table)
      .where("status", "in", ["faulty", "asking", "ready"])
      .where("sentAt", "<", ago(UNBOOKED_FILE_MS))
      .execute();
  await db.deleteFrom("invitations").where("sentAt", "<", ago(INVITATION_MS)).execute();
  for (const table of ["approvals", "signatureRequests"] as const)
    await db
      .updateTable(table)
      .set({ status: "withdrawn", decidedAt: clock(), note: "Nobody decided it within 30 days." })
      .where("status", "=", "waiting")
      .where("requestedAt", "<", ago(WAITING_REQUEST_MS))
      .execute();
  await db
    .deleteFrom("approvals")
    .where("status", "in", ["declined", "withdrawn"])
    .where("decidedAt", "<", ago(FRUITLESS_REQUEST_MS))
    .execute();
}

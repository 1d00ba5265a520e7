import { sql } from "kysely";
import type { Database } from "~db/connection";
import type { LoginKind } from "~db/vocabulary";
import { type Bank, bankAsJson } from "./bank.server";
import type { Rules } from "./operation.server";
import type { Permit } from "./permits";
import { CodeNeeded, NotSignedIn } from "./problems";
import { standingOf } from "./session-life";
import { digest } from "./vault.server";

// Saves a write on most requests. A session may therefore count as idle up to this much early.
const TOUCH_AFTER_MS = 30_000;

export interface Caller {
  id: string;
  name: string;
  email: string;
  kind: LoginKind;
  /** The one bank that a member of staff belongs to. */
  bank: Bank | null;
  permits: Permit[];
  sessionId: string;
  /** False while the second factor is owed. */
  proved: boolean;
}

/** Who holds this session token, with their permits as they stand at this moment. */
export async function findCaller(
  db: Database,
  token: string | undefined,
  now: Date,
): Promise<Caller | null> {
  if (!token) return null;
  const found = await db
    .selectFrom("sessions")
    .innerJoin("logins", "logins.id", "sessions.loginId")
    .where("sessions.tokenHash", "=", digest(token))
    .where("logins.suspendedAt", "is", null)
    .where("logins.removedAt", "is", null)
    .select(["logins.id", "logins.name", "logins.email", "logins.kind"])
    .select([
      "sessions.id as sessionId",
      "remember",
      "sessions.createdAt",
      "lastSeenAt",
      "provedAt",
    ])
    .select(bankAsJson("logins.bankId").as("bank"))
    .select(
      sql<Permit[]>`(
        select coalesce(json_agg(json_build_object(
          'permission', permission, 'bankId', bank_id,
          'entityId', coalesce(account_id, branch_id, bank_id))), '[]')
        from permits where login_id = logins.id)`.as("permits"),
    )
    .executeTakeFirst();
  if (!found) return null;

  const standing = standingOf(found, now);
  if (standing === "ended") return null;

  const { id, name, email, kind, bank, sessionId } = found;
  const proved = standing === "proved";
  if (proved && now.getTime() - found.lastSeenAt.getTime() > TOUCH_AFTER_MS) {
    await db.updateTable("sessions").set({ lastSeenAt: now }).where("id", "=", sessionId).execute();
  }

  // The Customer role is held on nothing, and comes with the kind of login.
  const standingPermits: Permit[] =
    kind === "customer" ? [{ permission: "customer", bankId: null, entityId: null }] : [];
  const permits = proved ? [...found.permits, ...standingPermits] : [];
  return { id, name, email, kind, bank, permits, sessionId, proved };
}

export function checkCaller(operation: Rules, caller: Caller | null): void {
  if (!caller && !operation.skip.caller) throw new NotSignedIn();
}

export function checkProof(operation: Rules, caller: Caller | null): void {
  if (!caller?.proved && !operation.skip.proof) throw new CodeNeeded();
}

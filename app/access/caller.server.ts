import { sql } from "kysely";
import type { Database } from "~db/connection";
import type { SecondFactor } from "~db/vocabulary";
import type { Bank } from "./bank.server";
import { bankAsJson } from "./bank.server";
import type { NetworkStanding } from "./networks.server";
import { networkStandingAsJson } from "./networks.server";
import type { Rules } from "./operation.server";
import type { Person } from "./people.server";
import { allPermits, holdingsAsJson } from "./people.server";
import { CodeNeeded, FreshCodeNeeded, NotSignedIn } from "./problems";
import type { Call } from "./runtime";
import { standingOf } from "./session-life";
import { digest } from "./vault.server";
import type { View } from "./viewing.server";
import { viewAsJson } from "./viewing.server";

// Saves a write on most requests. A session may therefore count as idle up to this much early.
const TOUCH_AFTER_MS = 30_000;

/** The person behind a live session, as they stand at this moment. */
export interface Caller extends Person {
  sessionId: string;
  /** False while the second factor is owed. */
  proved: boolean;
  /** A code was given within the last few minutes. */
  provedRecently: boolean;
  secondFactor: SecondFactor;
  passwordChangedAt: Date;
  /** Their bank has told them to choose a new one. */
  passwordExpired: boolean;
  /** Every bank at which they hold a permit. */
  banks: Bank[];
  /** The banks whose second-factor policy lets them off. */
  exemptAt: string[];
  network: NetworkStanding;
  view: View | null;
}

/** Everything that the checks need to know of a caller, in one query. */
export async function findCaller(db: Database, call: Call, now: Date): Promise<Caller | null> {
  if (!call.sessionToken) return null;
  const found = await db
    .selectFrom("sessions")
    .innerJoin("logins", "logins.id", "sessions.loginId")
    .where("sessions.tokenHash", "=", digest(call.sessionToken))
    .where(sql<boolean>`coalesce(suspended_at, operator_suspended_at, removed_at) is null`)
    .select([
      "logins.id",
      "name",
      "email",
      "kind",
      "bankId",
      "locale",
      "timeZone",
      "secondFactor",
      "passwordExpiredAt",
    ])
    .select([
      "sessions.id as sessionId",
      "remember",
      "sessions.createdAt",
      "lastSeenAt",
      "provedAt",
      "factor",
      "codeGivenAt",
    ])
    .select([
      sql<Date>`coalesce(password_changed_at, logins.created_at)`.as("passwordChangedAt"),
      holdingsAsJson("logins.id").as("holdings"),
      sql<Bank[]>`array(select ${bankAsJson("own.id")} from (
        select bank_id from permits where login_id = logins.id
        union select logins.bank_id where logins.bank_id is not null) as own (id))`.as("banks"),
      sql<string[]>`array(select bank_id from factor_exemptions where login_id = logins.id)`.as(
        "exemptAt",
      ),
      networkStandingAsJson(call.networkAddress).as("network"),
      viewAsJson(call, now).as("view"),
    ])
    .executeTakeFirst();
  if (!found) return null;

  const { id, name, email, kind, locale, timeZone, sessionId, secondFactor, banks, network } =
    found;
  const standing = standingOf(found, network.trusted ? "none" : secondFactor, now);
  if (standing === "ended") return null;

  const proved = standing !== "code-owed";
  if (proved && now.getTime() - found.lastSeenAt.getTime() > TOUCH_AFTER_MS) {
    await db.updateTable("sessions").set({ lastSeenAt: now }).where("id", "=", sessionId).execute();
  }

  return {
    id,
    name,
    email,
    kind,
    locale,
    timeZone,
    sessionId,
    secondFactor,
    banks,
    network,
    exemptAt: found.exemptAt,
    passwordChangedAt: found.passwordChangedAt,
    bank: banks.find((bank) => bank.id === found.bankId) ?? null,
    permits: proved ? allPermits(kind, found.holdings) : [],
    viewer: null,
    proved,
    provedRecently: standing === "just-proved",
    passwordExpired: found.passwordExpiredAt !== null,
    view: proved ? found.view : null,
  };
}

export function checkCaller(operation: Rules, caller: Person | null): void {
  if (!caller && !operation.skip.caller) throw new NotSignedIn();
}

export function checkProof(operation: Rules, caller: Caller | null): void {
  if (!caller?.proved && !operation.skip.proof) throw new CodeNeeded();
}

/** Asked after the permit, so that nobody is sent for a code that would get them nowhere. */
export function checkRecentProof(operation: Rules, caller: Caller | null): void {
  if (operation.sensitive && !caller?.provedRecently) throw new FreshCodeNeeded();
}

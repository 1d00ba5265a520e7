import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { Database } from "~db/connection";
import { gatheredLookUp } from "~db/gathered";
import type { Slots } from "~db/prepared";
import type { Bank } from "../model/bank";
import type { Caller, View } from "../model/caller";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { CodeNeeded, FreshCodeNeeded, NotSignedIn } from "../model/problems";
import type { Call } from "../model/runtime";
import { bankAsJson } from "./bank.server";
import { asInet, networkStandingAsJson } from "./networks.server";
import { allPermits, holdingsAsJson } from "./people.server";
import { revocationsAsJson } from "./revocations.server";
import { standingOf } from "./session-life";
import { digest } from "./vault.server";

// Saves a write on most requests. A session may therefore count as idle up to this much early.
const TOUCH_AFTER_MS = 30_000;

interface Asking {
  tokenHash: string;
  address: string | null;
  inViewWindow: boolean;
  now: Date;
}

/** Everything that the checks need to know of a caller, in one query. */
const sessionOf = gatheredLookUp(
  { tokenHash: "text", address: "inet", inViewWindow: "boolean", now: "timestamptz" },
  (db, { tokenHash, address, inViewWindow, now }: Slots<Asking>) =>
    db
      .selectFrom("sessions")
      .innerJoin("logins", "logins.id", "sessions.loginId")
      .where("sessions.tokenHash", "=", tokenHash)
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
        revocationsAsJson("logins.id").as("revocations"),
        sql<Bank[]>`array(select ${bankAsJson("own.id")} from (
        select bank_id from permits where login_id = logins.id
        union select logins.bank_id where logins.bank_id is not null) as own (id))`.as("banks"),
        sql<string[]>`array(select bank_id from factor_exemptions where login_id = logins.id)`.as(
          "exemptAt",
        ),
        sql<boolean>`exists (select from passkeys where login_id = logins.id)`.as("hasPasskeys"),
        networkStandingAsJson(address).as("network"),
        viewAsJson(inViewWindow, now).as("view"),
      ]),
);

const lookUps = new Map<string, Promise<Caller | null>>();

/** A page and its frame ask at the same moment, and share the answer. None is kept any longer. */
export async function findCaller(db: Database, call: Call, now: Date): Promise<Caller | null> {
  const { requestId, sessionToken, networkAddress, inViewWindow = false } = call;
  if (!sessionToken) return null;
  const asking = { tokenHash: digest(sessionToken), address: asInet(networkAddress), inViewWindow };
  const key = JSON.stringify([requestId, asking]);
  const lookUp =
    lookUps.get(key) ?? lookUpCaller(db, { ...asking, now }).finally(() => lookUps.delete(key));
  lookUps.set(key, lookUp);
  return lookUp;
}

async function lookUpCaller(db: Database, asking: Asking): Promise<Caller | null> {
  const { now } = asking;
  const [found] = await sessionOf(db, asking);
  if (!found) return null;

  const { id, name, email, kind, locale, timeZone, sessionId, secondFactor, banks, network } =
    found;
  // A session that began with a passkey is asked for it again, though its login wants no code.
  const usual = secondFactor === "none" && found.factor === "passkey" ? "email" : secondFactor;
  const standing = standingOf(found, network.trusted ? "none" : usual, now);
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
    byPasskey: proved && found.factor === "passkey",
    hasPasskeys: found.hasPasskeys,
    exemptAt: found.exemptAt,
    passwordChangedAt: found.passwordChangedAt,
    bank: banks.find((bank) => bank.id === found.bankId) ?? null,
    permits: proved ? allPermits(kind, found.holdings) : [],
    revocations: [found.revocations],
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

/** Reads it within a query on `sessions`. */
export function viewAsJson(
  inViewWindow: RawBuilder<boolean>,
  now: RawBuilder<Date>,
): RawBuilder<View | null> {
  return sql`(
    select json_build_object(
      'loginId', v.login_id, 'kind', them.kind, 'name', v.name, 'email', v.email,
      'expiresAt', v.expires_at, 'holdings', ${holdingsAsJson("v.loginId", "v.bankId")})
    from views v join logins them on them.id = v.login_id
    where v.session_id = sessions.id and v.in_window = ${inViewWindow} and v.expires_at > ${now})`;
}

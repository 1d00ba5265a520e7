import { sql } from "kysely";
import { gathered, gatheredLookUp } from "~db/gathered";
import { prepared, type Slots } from "~db/prepared";
import type { KeyKind } from "~db/vocabulary";
import type { KeyHolder } from "../model/caller";
import type { Rules } from "../model/operation";
import type { Revocations } from "../model/person";
import { BadKey, Forbidden } from "../model/problems";
import type { Call, KeyProof, Runtime } from "../model/runtime";
import { isUuid } from "../model/uuid";
import { bankAsJson } from "./bank.server";
import { narrowed } from "./key-reach.server";
import { isSameSecret, keySealLabel } from "./key-secrets.server";
import { asInet } from "./networks.server";
import { holdingsAsJson, permitsFrom } from "./people.server";
import { revocationsAsJson } from "./revocations.server";
import { digest, newToken } from "./vault.server";

// Stands for a secret that a kind of key does not have.
const UNGUESSABLE = newToken();
const TOUCH_AFTER_MS = 60_000;

/** How far a signed request's time may be from ours, either way. */
export const SIGNATURE_WINDOW_MS = 5 * 60_000;

/** A service's or a link's token names its key, so that only a hash of it has to be stored. */
export function tokenProof(kind: KeyKind, token: string): KeyProof {
  return {
    kind,
    keyId: token.split("_")[0] ?? "",
    shows: ({ hash }) => isSameSecret(digest(token), hash),
  };
}

export async function findKeyHolder(
  { db, vault }: Runtime,
  operation: Rules,
  call: Call,
  now: Date,
): Promise<KeyHolder | null> {
  const proof = call.key;
  if (!proof || operation.kind === "login") return null;
  const [key] = isUuid(proof.keyId)
    ? await liveKey(db, { ...proof, address: asInet(call.networkAddress), now })
    : [];

  const secret = key && {
    plain: vault.open(keySealLabel(key.id), key.sealedSecret ?? "") ?? UNGUESSABLE,
    hash: key.secretHash ?? UNGUESSABLE,
  };
  if (!key || !secret || !key.bank || !(await proof.shows(secret))) {
    if (proof.kind === "link")
      throw new Forbidden(
        "link-spent",
        "This link has run out, or was withdrawn. Ask your branch for another.",
      );
    throw new BadKey(
      "bad-key",
      "The key is unknown, has expired or was revoked, or the proof does not match it.",
    );
  }
  if (key.pausedAt) {
    throw new BadKey(
      "key-paused",
      "The password of this key's creator was blocked, so it is paused until an owner confirms it.",
    );
  }
  if (proof.once) checkTime(proof.once.createdAt, now);
  const isIdle = !key.lastUsedAt || now.getTime() - key.lastUsedAt.getTime() > TOUCH_AFTER_MS;
  if (proof.once || isIdle) {
    const use = { bankId: key.bank.id, keyId: key.id, nonce: proof.once?.nonce, isIdle, now };
    const isFresh = await noteUse(db, use);
    if (proof.once && !isFresh)
      throw new BadKey("replayed-request", "This nonce has been used. Sign each attempt afresh.");
  }

  const { id, kind, origins, shutOut, book, createdBy, name, email, bank } = key;
  return {
    id: createdBy,
    name,
    email,
    kind: "staff",
    bank,
    timeZone: null,
    sessionId: null,
    viewer: null,
    // So that a point in an amount is always a decimal point.
    locale: "en-US",
    permits: narrowed(permitsFrom(key.holdings), key),
    revocations: key.revocations,
    key: { id, kind, origins, shutOut, book },
  };
}

type Asking = Pick<KeyProof, "kind" | "keyId"> & { address: string | null; now: Date };

const liveKey = gatheredLookUp(
  { kind: "text", keyId: "uuid", address: "inet", now: "timestamptz" },
  (db, { kind, keyId, address, now }: Slots<Asking>) =>
    db
      .selectFrom("apiKeys")
      .innerJoin("logins", "logins.id", "apiKeys.createdBy")
      .leftJoin("accounts", "accounts.id", "apiKeys.accountId")
      .where((eb) => eb.and({ "apiKeys.id": keyId, "apiKeys.kind": kind }))
      .where("expiresAt", ">", now)
      .where(
        sql<boolean>`coalesce(revoked_at, suspended_at, operator_suspended_at, removed_at) is null`,
      )
      .select([
        "apiKeys.id",
        "apiKeys.kind",
        "createdBy",
        "logins.name",
        "email",
        "permissions",
        "accountId",
        "origins",
        "book",
        "sealedSecret",
        "secretHash",
        "lastUsedAt",
        "pausedAt",
      ])
      .select([
        sql<string | null>`coalesce(api_keys.branch_id, accounts.branch_id)`.as("branchId"),
        bankAsJson("apiKeys.bankId").as("bank"),
        holdingsAsJson("logins.id").as("holdings"),
        sql<
          Revocations[]
        >`json_build_array(${revocationsAsJson("logins.id")}, ${revocationsAsJson("apiKeys.id")})`.as(
          "revocations",
        ),
        sql<boolean>`api_keys.networks <> '[]' and not exists (
        select from jsonb_to_recordset(api_keys.networks) as n("firstAddress" inet, "lastAddress" inet)
        where ${address}::inet between "firstAddress" and "lastAddress")`.as("shutOut"),
      ]),
);

function checkTime(createdAt: Date, now: Date): void {
  if (Math.abs(now.getTime() - createdAt.getTime()) <= SIGNATURE_WINDOW_MS) return;
  throw new BadKey("stale-signature", "The signature's time is more than five minutes from ours.");
}

interface Use {
  bankId: string;
  keyId: string;
  nonce: string | undefined;
  isIdle: boolean;
  now: Date;
}

const noteUses = prepared(
  (_db, { uses }: Slots<{ uses: string }>) => sql<{ keyId: string; nonce: string }>`
    with uses as (
      select * from json_to_recordset(${uses})
        as u("bankId" uuid, "keyId" uuid, nonce text, "isIdle" boolean, now timestamptz)),
    touched as (
      update api_keys set last_used_at = (select max(now) from uses)
      where id = any (array(select "keyId" from uses where "isIdle")))
    insert into key_nonces (bank_id, key_id, nonce, seen_at)
    select "bankId", "keyId", nonce, now from uses where nonce is not null order by 2, 3
    on conflict do nothing returning key_id, nonce`,
);

/** Whether the nonce was fresh. It is spent outside the transaction, so no refusal gives it back. */
const noteUse = gathered<Use, boolean>(async (db, uses) => {
  const named = ({ keyId, nonce }: Pick<Use, "keyId" | "nonce">): string => `${keyId} ${nonce}`;
  const fresh = new Set((await noteUses(db, { uses: JSON.stringify(uses) })).map(named));
  return uses.map((use) => fresh.delete(named(use)));
});

/** Where a key may be used from. */
export function checkKeyUse({ key }: KeyHolder, { origin, fetchSite, networkAddress }: Call): void {
  if (key.shutOut)
    throw new Forbidden(
      "wrong-network",
      `Your network address, ${networkAddress}, is not on this key's allow-list.`,
    );
  if (key.kind === "site" && (origin !== undefined || fetchSite !== undefined)) {
    throw new Forbidden(
      "from-browser",
      "A site key is for servers. Its secret must never reach a browser.",
    );
  }
  if (key.kind === "public" && !key.origins.includes(origin ?? "")) {
    throw new Forbidden(
      "unlisted-origin",
      "This key answers only to the origins that are listed for it.",
    );
  }
}

import { sql } from "kysely";
import { z } from "zod";
import { newSecret } from "~/access/caller/key-secrets.server";
import type { BankContext, Context } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import { emptyFormFor, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import { accountNumber } from "~/values/account-number";
import { listQuery } from "~/values/list-query.server";
import type { NetworkRange } from "~/values/network-range.server";
import { pageOf } from "~db/paging";
import type { KeyKind } from "~db/vocabulary";
import { callbackSignature } from "./callback-signature.server";
import type { IssuedKey } from "./create-key.server";
import { tieOf } from "./tie-key.server";

const MANAGES = { permission: "key.manage" } as const;
const whichKey = z.object({ keyId: ref("key") });

export interface KeySummary {
  id: string;
  name: string;
  kind: KeyKind;
  creator: string;
  branchName: string | null;
  permissions: string[];
  origins: string[];
  networks: NetworkRange[];
  expiresAt: Date;
  lastUsedAt: Date | null;
  state: "live" | "paused" | "expired" | "revoked";
}

function keysOf({ db, now }: Context) {
  return db
    .selectFrom("apiKeys")
    .innerJoin("logins", "logins.id", "apiKeys.createdBy")
    .leftJoin("branches", "branches.id", "apiKeys.branchId")
    .select([
      "apiKeys.id",
      "apiKeys.name",
      "apiKeys.kind",
      "logins.name as creator",
      "branches.name as branchName",
      "permissions",
      "origins",
      "networks",
      "expiresAt",
      "lastUsedAt",
    ])
    .select(
      sql`case when revoked_at is not null then 'revoked' when expires_at <= ${now} then 'expired'
        when paused_at is not null then 'paused' else 'live' end`.as("state"),
    )
    .$castTo<KeySummary>();
}

function findKey(context: Context, id: string): Promise<KeySummary> {
  return keysOf(context).where("apiKeys.id", "=", id).executeTakeFirstOrThrow();
}

async function findUnended(context: Context, id: string): Promise<KeySummary> {
  const key = await findKey(context, id);
  if (key.state === "expired" || key.state === "revoked")
    throw new Refusal("key-ended", `This key has been ${key.state}.`);
  return key;
}

export const listKeys = operation({
  ...MANAGES,
  name: "key.list",
  reads: true,
  input: z.object({
    ...listQuery,
    kind: z.enum(["site", "service", "public", "link"]).optional().catch(undefined),
  }),
  async run(context) {
    const { input, bank } = context;
    const query = keysOf(context)
      .where("apiKeys.kind", input.kind ? "=" : "<>", input.kind ?? "link")
      .where(sql<boolean>`strpos(lower(api_keys.name), lower(${input.q})) > 0`);
    const keys = await pageOf(
      query,
      sql.ref("apiKeys.id"),
      { by: sql.ref("apiKeys.createdAt"), type: "timestamptz", descending: true },
      input,
    );
    return { keys, bank: { locale: bank.locale, timeZone: bank.timeZone } };
  },
});

export const viewKey = operation({
  ...MANAGES,
  name: "key.view",
  reads: true,
  input: whichKey,
  run: async (context) => ({
    key: await findKey(context, context.input.keyId),
    tie: await tieOf(context.db, context.input.keyId),
    bank: { locale: context.bank.locale, timeZone: context.bank.timeZone },
  }),
});

export const rotateKey = operation({
  ...MANAGES,
  name: "key.rotate",
  sensitive: true,
  input: whichKey,
  async run(context): Promise<IssuedKey> {
    const { db, vault, input, bank, caller, review } = context;
    const { id, name, kind } = await findOwnKey(context, input.keyId);
    if (kind !== "site" && kind !== "service")
      throw new Refusal("no-secret", `A ${kind} key has no secret to rotate.`);
    review({
      title: `Rotate ${name}?`,
      facts: [["Key", name]],
      warnings: ["Its present secret, and its callback addresses, stop working at once."],
      confirmLabel: "Rotate secret",
      destructive: true,
    });

    const { secret, columns } = newSecret(vault, id, kind);
    await db.updateTable("apiKeys").set(columns).where("id", "=", id).execute();
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A key has been rotated",
      what: `${caller.name} has given “${name}” a new secret.`,
    });
    return { keyId: id, secret };
  },
});

/** A key acts as its creator, so whoever else got its secret could act in their name. */
async function findOwnKey(context: BankContext, id: string): Promise<KeySummary> {
  const own = await context.db
    .selectFrom("apiKeys")
    .select("id")
    .where((eb) => eb.and({ id, createdBy: context.caller.id }))
    .executeTakeFirst();
  if (!own)
    throw new Forbidden(
      "not-own-key",
      "A key acts as its creator, so only they get its secrets. Revoke it, and create your own.",
    );
  return findUnended(context, id);
}

export const confirmKey = operation({
  ...MANAGES,
  name: "key.confirm",
  sensitive: true,
  input: whichKey,
  async run(context): Promise<void> {
    const { db, input, bank, caller, review } = context;
    const { id, name, creator, state } = await findUnended(context, input.keyId);
    if (state !== "paused") throw new Refusal("key-not-paused", "This key is not paused.");
    review({
      title: `Confirm ${name}?`,
      facts: [
        ["Key", name],
        ["Acts as", creator],
      ],
      warnings: [
        "Confirm it only if you know what uses it, and that whoever had the password neither made it nor replaced its secret. The audit trail shows both.",
      ],
      confirmLabel: "Confirm key",
    });
    await db.updateTable("apiKeys").set({ pausedAt: null }).where("id", "=", id).execute();
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A paused key works again",
      what: `${caller.name} has confirmed “${name}”.`,
    });
  },
});

export const revokeKey = operation({
  ...MANAGES,
  name: "key.revoke",
  input: whichKey,
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { db, now, input, review } = context;
    const { id, name } = await findUnended(context, input.keyId);
    review({
      title: `Revoke ${name}?`,
      facts: [["Key", name]],
      warnings: ["It stops working at once, and for good."],
      confirmLabel: "Revoke key",
      destructive: true,
    });
    await db.updateTable("apiKeys").set({ revokedAt: now }).where("id", "=", id).execute();
  },
});

/** An address at which a service can pay into one account, with no header to set. */
export const signCallback = operation({
  ...MANAGES,
  name: "key.sign-callback",
  sensitive: true,
  input: whichKey.extend({ accountNumber }),
  async run(context): Promise<{ keyId: string; url: string }> {
    const { db, vault, site, input, audit } = context;
    const { id, kind, permissions } = await findOwnKey(context, input.keyId);
    if (kind !== "service" || !permissions.includes("account.deposit"))
      throw new Refusal(
        "not-for-callbacks",
        "A callback needs a service key that may take deposits.",
      );
    const account = await db
      .selectFrom("accounts")
      .select("id")
      .where("number", "=", input.accountNumber)
      .executeTakeFirst();
    if (!account)
      throw new Refusal(
        "no-such-account",
        "No account at this bank has this number.",
        "accountNumber",
      );

    const { secretHash } = await db
      .selectFrom("apiKeys")
      .select("secretHash")
      .where("id", "=", id)
      .executeTakeFirstOrThrow();
    const path = `/api/v1/accounts/${account.id}/deposits`;
    audit({ path });
    return {
      keyId: id,
      url: `${site.publicUrl}${path}?key=${id}&signature=${callbackSignature(vault, secretHash ?? "", path)}`,
    };
  },
});

export const viewConnections = emptyFormFor("key.manage");

import { randomUUID } from "node:crypto";
import { z } from "zod";
import { newSecret } from "~/access/caller/key-secrets.server";
import { Refusal } from "~/access/model/problems";
import { labelOf } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { mention } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { tellOwners } from "~/banks/owners.server";
import { networkRange } from "~/values/network-range.server";
import { nameOf } from "~/values/text";
import { countWithin } from "~/values/whole-number";
import { KEY_PERMISSIONS, KEY_ROLES } from "./key-kinds";

const DAYS = "Enter a number of days from 1 to 730.";
const DAY_MS = 24 * 60 * 60 * 1000;
const MOST_LINES = 50;

const lines = z
  .string()
  .default("")
  .transform((typed) =>
    typed
      .split(/[\n,]/)
      .map((line) => line.trim())
      .filter(Boolean),
  );

const origin = z.string().transform((typed, context) => {
  const url = URL.canParse(typed) ? new URL(typed) : null;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  context.addIssue({
    code: "custom",
    message: "Enter each origin without a path, such as https://www.bank.example.",
  });
  return z.NEVER;
});

const keyFields = z.object({
  name: nameOf(60, "Name it after what will use it."),
  kind: z.enum(["site", "service", "public"], { error: "Choose a kind." }),
  permissions: z.preprocess((value) => [...new Set([value ?? []].flat())], z.array(z.string())),
  branchId: mention("branch").optional(),
  days: countWithin(1, 730, DAYS).default(365),
  networks: lines.pipe(z.array(networkRange).max(MOST_LINES, `List at most ${MOST_LINES}.`)),
  origins: lines.pipe(z.array(origin).max(MOST_LINES, `List at most ${MOST_LINES}.`)),
});

export interface IssuedKey {
  keyId: string;
  secret: string | null;
}

export const viewKeyForm = operation({
  name: "key.create.form",
  permission: "key.manage",
  reads: true,
  sensitive: true,
  input: z.object({}),
  run: async (context) => ({ branches: await branchChoices(context) }),
});

export const createKey = operation({
  name: "key.create",
  permission: "key.manage",
  sensitive: true,
  input: keyFields,
  async run(context): Promise<IssuedKey> {
    const { db, now, vault, input, bank, caller, audit } = context;
    const { name, kind, branchId } = input;
    const permissions = permissionsFor(input);
    const origins = kind === "public" ? input.origins : [];
    if (kind === "public" && origins.length === 0)
      throw new Refusal("no-origins", "List at least one origin.", "origins");

    const id = randomUUID();
    const { secret, columns } = newSecret(vault, id, kind);
    const expiresAt = new Date(now.getTime() + input.days * DAY_MS);
    await db
      .insertInto("apiKeys")
      .values({
        ...columns,
        id,
        name,
        kind,
        branchId,
        permissions,
        origins,
        expiresAt,
        networks: JSON.stringify(input.networks),
        bankId: bank.id,
        createdBy: caller.id,
        createdAt: now,
      })
      .execute();

    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A key has been created",
      what: `${caller.name} has created the ${kind} key “${name}”.`,
    });
    audit.created("key", id);
    audit({
      name,
      kind,
      permissions,
      branchId,
      origins,
      networks: input.networks.map(({ range }) => range),
      expiresAt: expiresAt.toISOString(),
    });
    return { keyId: id, secret };
  },
});

function permissionsFor({ kind, permissions }: z.output<typeof keyFields>): string[] {
  if (kind === "public") return ["bank.view-public"];
  if (permissions.length === 0)
    throw new Refusal("no-permissions", "Tick at least one.", "permissions");
  const allowed: string[] = kind === "site" ? [...KEY_ROLES, ...KEY_PERMISSIONS] : KEY_PERMISSIONS;
  const stray = permissions.find((permission) => !allowed.includes(permission));
  if (stray)
    throw new Refusal(
      "not-for-key",
      `A ${kind} key cannot be given “${labelOf(stray)}”. Tick single operations.`,
      "permissions",
    );
  return permissions;
}

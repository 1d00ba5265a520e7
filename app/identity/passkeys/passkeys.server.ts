import { isIP } from "node:net";
import { z } from "zod";
import type { Site } from "~/access/model/runtime";
import type { Database } from "~db/connection";

const NO_ANSWER = "Your browser sent no passkey. Passkeys need JavaScript.";

/** Loaded at first use, since it would slow every start. */
export const webAuthn = () => import("@simplewebauthn/server");

/** A passkey belongs to a host name. An address is none, so on loopback that is always `localhost`. */
export function relyingParty({ publicUrl, allowedOrigins }: Site): {
  id: string;
  origins: string[];
} {
  const { hostname } = new URL(publicUrl);
  const id = isIP(hostname.replace(/^\[|\]$/g, "")) ? "localhost" : hostname;
  return { id, origins: allowedOrigins.filter((origin) => new URL(origin).hostname === id) };
}

/** What an authenticator keeps of its owner. It says nothing about them. */
export function userHandleOf(loginId: string): string {
  return Buffer.from(loginId.replaceAll("-", ""), "hex").toString("base64url");
}

export const base64url = z.string().regex(/^[\w-]*$/);

/** A form's field that holds the browser's answer as JSON. */
export function credentialField<Response extends z.ZodType>(response: Response) {
  const credential = z.object({
    id: base64url.max(1400),
    rawId: base64url,
    type: z.literal("public-key"),
    response,
  });
  return z.string({ error: NO_ANSWER }).transform((json, context) => {
    try {
      return { ...credential.parse(JSON.parse(json)), clientExtensionResults: {} };
    } catch {
      context.addIssue({ code: "custom", message: NO_ANSWER });
      return z.NEVER;
    }
  });
}

export async function credentialsOf(
  db: Database,
  loginId: string,
): Promise<{ id: string; type: "public-key" }[]> {
  const rows = await db
    .selectFrom("passkeys")
    .select("credentialId")
    .where("loginId", "=", loginId)
    .execute();
  return rows.map(({ credentialId }) => ({ id: credentialId, type: "public-key" }));
}

/** A bank may ask this too, of its own staff. */
export async function hasPasskeys(db: Database, loginId: string): Promise<boolean> {
  const one = db.selectFrom("passkeys").select("loginId").where("loginId", "=", loginId);
  return (await one.executeTakeFirst()) !== undefined;
}

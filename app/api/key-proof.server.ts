import { createHash } from "node:crypto";
import { createVerifier, httpbis } from "http-message-signatures";
import { isSameSecret } from "~/access/caller/key-secrets.server";
import { tokenProof } from "~/access/caller/keys.server";
import { BadKey } from "~/access/model/problems";
import type { KeyProof, Vault } from "~/access/model/runtime";
import { callbackSignature } from "./keys/callback-signature.server";

const NONCE = /^[\x21-\x7e]{16,128}$/;

export interface Arrived {
  method: string;
  /** Under the public address, with the path and query exactly as they were sent. */
  url: string;
  /** By their names in lower case. */
  headers: Record<string, string>;
  body: Buffer;
}

/** Works out which kind of key a request offers. Whether the offer is good is the pipeline's to say. */
export async function keyProofOf(arrived: Arrived, vault: Vault): Promise<KeyProof | undefined> {
  if ("signature" in arrived.headers || "signature-input" in arrived.headers)
    return signatureProof(arrived);
  const [, token] = /^Bearer +(\S+)$/i.exec(arrived.headers.authorization ?? "") ?? [];
  if (token) return tokenProof("service", token);

  const { pathname, searchParams } = new URL(arrived.url);
  const [keyId, signature] = [searchParams.get("key"), searchParams.get("signature")];
  if (!keyId) return undefined;
  // Anyone can read a public key's id, so it must not get as far as looking up a record.
  if (!signature)
    return pathname.startsWith("/api/v1/public/")
      ? { kind: "public", keyId, shows: () => true }
      : undefined;
  return {
    kind: "service",
    keyId,
    shows: ({ hash }) =>
      arrived.method === "POST" &&
      isSameSecret(signature, callbackSignature(vault, hash, pathname)),
  };
}

/** RFC 9421, with HMAC-SHA256. */
async function signatureProof({ method, url, headers, body }: Arrived): Promise<KeyProof> {
  const message = { method, url, headers };
  const covered = [
    "@method",
    "@target-uri",
    ...(method === "GET" ? [] : ["content-digest"]),
    ...("idempotency-key" in headers ? ["idempotency-key"] : []),
  ];

  // The library works out what was signed. The pipeline, which has the secret, judges the signature.
  const offered: { parameters: Record<string, unknown>; signed: Buffer; signature: Buffer }[] = [];
  const wellFormed = await httpbis
    .verifyMessage(
      {
        keyLookup: async (parameters) => ({
          algs: ["hmac-sha256"],
          verify: async (signed, signature) => offered.push({ parameters, signed, signature }) > 0,
        }),
        requiredParams: ["created", "keyid", "nonce"],
        requiredFields: covered,
        // The pipeline judges the time too, by its own clock.
        notAfter: Number.POSITIVE_INFINITY,
      },
      message,
    )
    .catch(() => false);
  const [offer, ...others] = offered;
  const { keyid, created, nonce } = offer?.parameters ?? {};
  if (
    !wellFormed ||
    !offer ||
    others.length > 0 ||
    !(created instanceof Date) ||
    typeof nonce !== "string" ||
    !NONCE.test(nonce)
  )
    throw new BadKey(
      "bad-signature",
      `Send one signature that covers ${covered.join(", ")}, with created, keyid and a nonce of 16 to 128 characters.`,
    );

  const digestOfBody = `sha-256=:${createHash("sha256").update(body).digest("base64")}:`;
  if (method !== "GET" && !headers["content-digest"]?.split(/\s*,\s*/).includes(digestOfBody)) {
    throw new BadKey("bad-digest", "Content-Digest does not hold the SHA-256 of the body.");
  }
  return {
    kind: "site",
    keyId: String(keyid),
    once: { createdAt: created, nonce },
    shows: async ({ plain }) =>
      (await createVerifier(Buffer.from(plain), "hmac-sha256")(offer.signed, offer.signature)) ===
      true,
  };
}

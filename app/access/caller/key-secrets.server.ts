import { timingSafeEqual } from "node:crypto";
import type { KeyKind } from "~db/vocabulary";
import type { Vault } from "../model/runtime";
import { digest, newToken } from "./vault.server";

/** A key's new secret, with the columns that keep what is needed to check it. */
export function newSecret(
  vault: Vault,
  id: string,
  kind: KeyKind,
): { secret: string | null; columns: { sealedSecret?: string; secretHash?: string } } {
  if (kind === "public") return { secret: null, columns: {} };
  const secret = kind === "site" ? newToken() : `${id}_${newToken()}`;
  return {
    secret,
    columns:
      kind === "site"
        ? { sealedSecret: vault.seal(keySealLabel(id), secret) }
        : { secretHash: digest(secret) },
  };
}

export const keySealLabel = (keyId: string): string => `key ${keyId}`;

export function isSameSecret(one: string, other: string): boolean {
  return timingSafeEqual(Buffer.from(digest(one)), Buffer.from(digest(other)));
}

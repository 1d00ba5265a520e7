import { keySealLabel } from "~/access/keys.server";
import type { Vault } from "~/access/vault.server";
import { digest, newToken } from "~/access/vault.server";
import type { KeyKind } from "~db/vocabulary";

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

/** Signs one address for a service key. It rests on the key's secret, so rotating that voids it. */
export function callbackSignature(vault: Vault, secretHash: string, path: string): string {
  return vault.blind(`callback ${secretHash} ${path}`);
}

import type { Vault } from "~/access/model/runtime";

/** Signs one address for a service key. It rests on the key's secret, so rotating that voids it. */
export function callbackSignature(vault: Vault, secretHash: string, path: string): string {
  return vault.blind(`callback ${secretHash} ${path}`);
}

import type { Factor } from "~db/vocabulary";

const STRENGTH: Record<Factor, number> = { none: 0, email: 1, authenticator: 2, passkey: 3 };

export function isAtLeast(factor: Factor, wanted: Factor): boolean {
  return STRENGTH[factor] >= STRENGTH[wanted];
}

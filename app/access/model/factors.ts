import type { SecondFactor } from "~db/vocabulary";

const STRENGTH: Record<SecondFactor, number> = { none: 0, email: 1, authenticator: 2 };

export function isAtLeast(factor: SecondFactor, wanted: SecondFactor): boolean {
  return STRENGTH[factor] >= STRENGTH[wanted];
}

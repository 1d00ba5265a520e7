import type { SecondFactor } from "~db/vocabulary";

export const FACTOR_LABELS: Record<SecondFactor, string> = {
  none: "Password only",
  email: "Emailed code",
  authenticator: "Authenticator app",
};

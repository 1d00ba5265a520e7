import type { Shortfall } from "~/access/model/problems";

/** The page that mends each way of falling short of a bank's policy. */
export const MENDED_AT: Record<Shortfall, string> = {
  "password-expired": "/settings/password",
  "second-factor-needed": "/settings/second-factor",
  "authenticator-needed": "/settings/authenticator",
  "passkey-needed": "/settings/passkeys",
};

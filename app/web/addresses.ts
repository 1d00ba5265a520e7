import type { Shortfall } from "~/access/problems";

/** The whole portal is served again under this path, for the window that views as somebody else. */
export const VIEW_WINDOW = "/view-as";

export function isInViewWindow(pathname: string): boolean {
  return pathname.toLowerCase().startsWith(`${VIEW_WINDOW}/`);
}

/** The page that mends each way of falling short of a bank's policy. */
export const MENDED_AT: Record<Shortfall, string> = {
  "password-expired": "/settings/password",
  "second-factor-needed": "/settings/second-factor",
  "authenticator-needed": "/settings/authenticator",
};

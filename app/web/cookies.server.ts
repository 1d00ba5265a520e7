import { type Cookie, createCookie } from "@remix-run/node";
import type { Runtime, Site } from "~/access/model/runtime";
import type { Credentials } from "~/identity/sessions.server";

// The longest that browsers allow. The server decides when a session really ends.
const LASTING = { maxAge: 400 * 24 * 60 * 60 };
const GONE = { maxAge: 0 };
const TOAST_SECONDS = 30;

type Name = "session" | "browser" | "toast";

function cookie(name: Name, site: Site): Cookie {
  const { protocol, port } = new URL(site.publicUrl);
  const secure = protocol === "https:";
  // Cookies ignore ports, and several portals may run on one machine.
  const fullName = secure ? `__Host-${name}` : `counterfoil-${port}-${name}`;
  return createCookie(fullName, { secure, httpOnly: true, sameSite: "lax", path: "/" });
}

export async function readCookie(
  name: Name,
  request: Request,
  site: Site,
): Promise<string | undefined> {
  const value: unknown = await cookie(name, site).parse(request.headers.get("Cookie"));
  return typeof value === "string" && value !== "" ? value : undefined;
}

export async function credentialCookies(
  { session, browserToken }: Credentials,
  site: Site,
): Promise<string[]> {
  const life = session ? (session.remember ? LASTING : {}) : GONE;
  const cookies = [await cookie("session", site).serialize(session?.token ?? "", life)];
  if (browserToken) cookies.push(await cookie("browser", site).serialize(browserToken, LASTING));
  return cookies;
}

/** Sealed, so that nobody else can put words in the portal's mouth. */
export function toastCookie(message: string, { site, vault }: Runtime): Promise<string> {
  return cookie("toast", site).serialize(vault.seal("toast", message), { maxAge: TOAST_SECONDS });
}

export async function takeToast(
  request: Request,
  { site, vault }: Runtime,
): Promise<{ toast: string | null; cookies: string[] }> {
  const sealed = await readCookie("toast", request, site);
  if (!sealed) return { toast: null, cookies: [] };
  return {
    toast: vault.open("toast", sealed),
    cookies: [await cookie("toast", site).serialize("", GONE)],
  };
}

export function withCookies(cookies: string[]): ResponseInit {
  return { headers: cookies.map((value): [string, string] => ["Set-Cookie", value]) };
}

import type { LoaderFunctionArgs } from "@remix-run/node";
import type { Call } from "~/access/runtime";
import { readCookie } from "./cookies.server";

export async function callFrom(
  { request, params, context }: LoaderFunctionArgs,
  fields: Iterable<[string, unknown]>,
): Promise<Call> {
  const { runtime, requestId, networkAddress, origin } = context;
  // A field left blank was not given. Passwords alone are taken exactly as typed.
  const given = [...fields].filter(
    ([name, value]) =>
      typeof value !== "string" || (isPassword(name) ? value : value.trim()) !== "",
  );
  return {
    // The address comes last, so that no field can stand in for the record that it names.
    input: { ...Object.fromEntries(given), ...params },
    requestId,
    networkAddress,
    origin,
    fetchSite: request.headers.get("Sec-Fetch-Site") ?? undefined,
    userAgent: request.headers.get("User-Agent") ?? undefined,
    sessionToken: await readCookie("session", request, runtime.site),
    browserToken: await readCookie("browser", request, runtime.site),
  };
}

export function isPassword(field: string): boolean {
  return /password$/i.test(field);
}

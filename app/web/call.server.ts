import type { LoaderFunctionArgs } from "@remix-run/node";
import { tokenProof } from "~/access/caller/keys.server";
import type { Call } from "~/access/model/runtime";
import { isInViewWindow } from "./addresses";
import { readCookie } from "./cookies.server";

export async function callFrom(
  { request, params, context }: LoaderFunctionArgs,
  fields: Iterable<[string, unknown]>,
): Promise<Call> {
  const { runtime, requestId, networkAddress, origin, answered } = context;
  // A field left blank was not given. Passwords alone are taken exactly as typed.
  const given = [...fields].filter(
    ([name, value]) =>
      typeof value !== "string" || (isPassword(name) ? value : value.trim()) !== "",
  );
  return {
    // The address comes last, so that no field can stand in for the record that it names.
    input: { ...byName(given), ...params },
    requestId,
    answered,
    networkAddress,
    origin,
    key: params.linkToken ? tokenProof("link", params.linkToken) : undefined,
    inViewWindow: isInViewWindow(new URL(request.url).pathname),
    fetchSite: request.headers.get("Sec-Fetch-Site") ?? undefined,
    userAgent: request.headers.get("User-Agent") ?? undefined,
    sessionToken: await readCookie("session", request, runtime.site),
    browserToken: await readCookie("browser", request, runtime.site),
  };
}

export function isPassword(field: string): boolean {
  return /password$/i.test(field);
}

/** A name that comes several times, as a group of checkboxes does, gets a list. */
export function byName<Value>(fields: [string, Value][]): Record<string, Value | Value[]> {
  const lists = new Map<string, Value[]>();
  for (const [name, value] of fields) lists.get(name)?.push(value) ?? lists.set(name, [value]);
  return Object.fromEntries(
    [...lists].map(([name, values]) => [name, values.length > 1 ? values : (values[0] ?? [])]),
  );
}

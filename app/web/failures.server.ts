import { json, type LoaderFunctionArgs, redirect } from "@remix-run/node";
import {
  CodeNeeded,
  FallsShort,
  FreshCodeNeeded,
  InvalidInput,
  NotSignedIn,
  Problem,
  TooOften,
} from "~/access/model/problems";
import { MENDED_AT } from "~/identity/settings/mended-at";
import type { ErrorReply } from "~/ui/replies";
import { isInViewWindow, VIEW_WINDOW } from "./addresses";
import { toastCookie, withCookies } from "./cookies.server";
import { outageOf } from "./outage.server";
import { withReturnTo } from "./return-to";

/** The redirect or error page for something that went wrong. */
export async function failureResponse(
  error: unknown,
  { request, context }: LoaderFunctionArgs,
): Promise<Response> {
  const url = new URL(request.url);
  const path = isInViewWindow(url.pathname) ? url.pathname.slice(VIEW_WINDOW.length) : url.pathname;
  const returnTo = path.startsWith("/login") ? url.searchParams.get("returnTo") : path + url.search;

  const detour = detourFor(error, returnTo);
  if (detour && request.method !== "POST") return redirect(detour);
  if (detour) {
    const notice = "That was not carried out. Finish this step, and then send it again.";
    return redirect(detour, withCookies([await toastCookie(notice, context.runtime)]));
  }

  if (error instanceof TooOften) context.setHeader("Retry-After", String(error.retryAfterSeconds));
  if (error instanceof Problem) {
    const message =
      error instanceof InvalidInput ? Object.values(error.fields).join(" ") : error.message;
    return json<ErrorReply>({ message }, error.status);
  }

  const { requestId, log } = context;
  log.error({ err: error }, "request failed");
  // The answer to a commit can be lost, and a form that is opened afresh has a new idempotency key.
  const mayBeDone = request.method === "POST";
  const outage = outageOf(error);
  if (!outage)
    return json<ErrorReply>(
      { message: "The fault is ours, and it has been logged.", requestId, mayBeDone },
      500,
    );
  context.setHeader("Retry-After", "5");
  return json<ErrorReply>({ message: outage.detail, requestId, mayBeDone }, 503);
}

/** The page on which the caller can put a problem right, and then come back. */
function detourFor(error: unknown, returnTo: string | null): string | null {
  if (error instanceof NotSignedIn) return withReturnTo("/login", returnTo);
  if (error instanceof CodeNeeded) return withReturnTo("/login/code", returnTo);
  if (error instanceof FreshCodeNeeded)
    return `${withReturnTo("/login/code", returnTo ?? "/home")}&fresh=yes`;
  return error instanceof FallsShort ? withReturnTo(MENDED_AT[error.code], returnTo) : null;
}

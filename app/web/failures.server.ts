import { json, type LoaderFunctionArgs, redirect } from "@remix-run/node";
import { CodeNeeded, InvalidInput, NotSignedIn, Problem } from "~/access/problems";
import { isDatabaseAway } from "~db/connection";
import { toastCookie, withCookies } from "./cookies.server";
import type { ErrorReply } from "./replies";
import { withReturnTo } from "./return-to";

/** The redirect or error page for something that went wrong. */
export async function failureResponse(
  error: unknown,
  { request, context }: LoaderFunctionArgs,
): Promise<Response> {
  const url = new URL(request.url);
  const returnTo = url.pathname.startsWith("/login")
    ? url.searchParams.get("returnTo")
    : url.pathname + url.search;

  if (error instanceof NotSignedIn || error instanceof CodeNeeded) {
    const address = withReturnTo(error instanceof CodeNeeded ? "/login/code" : "/login", returnTo);
    if (request.method !== "POST") return redirect(address);
    const notice = "You were away too long, so that was not carried out.";
    return redirect(address, withCookies([await toastCookie(notice, context.runtime)]));
  }

  if (error instanceof Problem) {
    const message =
      error instanceof InvalidInput ? Object.values(error.fields).join(" ") : error.message;
    return json<ErrorReply>({ message }, error.status);
  }

  const { requestId, log } = context;
  log.error({ err: error }, "request failed");
  if (!isDatabaseAway(error)) {
    return json<ErrorReply>(
      { message: "The fault is ours, and it has been logged.", requestId },
      500,
    );
  }
  context.setHeader("Retry-After", "5");
  return json<ErrorReply>(
    { message: "The database cannot be reached just now. Try again in a moment.", requestId },
    503,
  );
}

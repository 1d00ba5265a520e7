import { isRouteErrorResponse, useLocation, useRouteError } from "@remix-run/react";
import type { ReactElement } from "react";
import { ButtonLink } from "~/ui/button";
import type { ErrorReply } from "~/ui/replies";
import { Shell } from "./shell";

const TITLES: Record<number, string> = {
  400: "This request could not be understood",
  403: "This is not open to you",
  404: "Page not found",
  405: "This page takes no such request",
  413: "That is too large",
  429: "Too many requests",
  503: "Back in a moment",
};

// The server's own failures arrive as responses. A bare error is most often a lost connection.
const UNANSWERED =
  "The page could not be shown. If you had just sent a form, check whether it was carried out before you send it again.";

export function ErrorPage(): ReactElement {
  const error = useRouteError();
  const { pathname, search } = useLocation();
  const status = isRouteErrorResponse(error) ? error.status : null;
  const reply: Partial<ErrorReply> = isRouteErrorResponse(error)
    ? Object(error.data)
    : { message: UNANSWERED };
  const passing = (status === null || status >= 500) && !reply.mayBeDone;

  return (
    <Shell>
      <div className="mx-auto grid max-w-md justify-items-center py-16 text-center">
        {status && <p className="font-medium text-muted tabular-nums">Error {status}</p>}
        <h1 className="mt-1 font-semibold text-2xl tracking-tight">
          {TITLES[status ?? 500] ?? "Something went wrong"}
        </h1>
        {reply.message && <p className="mt-2 text-muted">{reply.message}</p>}
        {reply.mayBeDone && (
          <p className="mt-2 font-medium">
            What you sent may have been carried out. Check that before you enter it again.
          </p>
        )}
        {reply.requestId && (
          <p className="mt-2 text-[13px] text-muted">
            If you report it, quote <code className="select-all text-ink">{reply.requestId}</code>.
          </p>
        )}
        <ButtonLink
          reloadDocument={passing || reply.mayBeDone}
          to={passing ? pathname + search : "/"}
          className="mt-6"
        >
          {passing ? "Try again" : "Go to the start"}
        </ButtonLink>
      </div>
    </Shell>
  );
}

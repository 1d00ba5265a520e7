import type { AppLoadContext, EntryContext, HandleErrorFunction } from "@remix-run/node";
import { isRouteErrorResponse, RemixServer } from "@remix-run/react";
import { renderToString } from "react-dom/server";
import { Nonce } from "~/ui/nonce";

/** Pages are drawn whole. Nothing is deferred, so streaming would gain nothing. */
export default function handleRequest(
  request: Request,
  status: number,
  headers: Headers,
  entry: EntryContext,
  { nonce }: AppLoadContext,
): Response {
  const html = renderToString(
    <Nonce.Provider value={nonce}>
      <RemixServer context={entry} url={request.url} nonce={nonce} />
    </Nonce.Provider>,
  );
  headers.set("Content-Type", "text/html; charset=utf-8");
  return new Response(`<!DOCTYPE html>${html}`, { status, headers });
}

export const handleError: HandleErrorFunction = (error, { request, context }) => {
  // Remix's own 404s and 405s are no fault of ours, and their text would quote a link's token.
  if (request.signal.aborted || isRouteErrorResponse(error)) return;
  context.log.error({ err: error }, "page failed");
};

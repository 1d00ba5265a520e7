import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Request, RequestHandler, Response } from "express";
import { answerApi } from "~/web/api.server";
import type { Arrival } from "~/web/load-context";

/** Serves the API straight from Express. Remix's routing would cost more than a transfer does. */
export function apiDoor(
  arrivalOf: (request: Request, response: Response) => Arrival,
): RequestHandler {
  async function serve(request: Request, response: Response): Promise<void> {
    const asked = {
      method: request.method,
      target: request.originalUrl,
      headers: request.headers,
      // Leaves the connection open, so that a body that is too large can still be refused.
      body: request.iterator({ destroyOnReturn: false }),
    };
    const { status, headers, body } = await answerApi(asked, arrivalOf(request, response));
    response.statusCode = status;
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (typeof body === "string") response.end(body);
    else await pipeline(Readable.from(body, { objectMode: false }), response).catch(unlessHungUp);
  }
  return (request, response, next) => void serve(request, response).catch(next);
}

function unlessHungUp(error: { code?: string }): void {
  if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
}

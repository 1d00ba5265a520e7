import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { answerApi } from "~/web/api.server";
import type { Arrival } from "~/web/load-context";

export async function serveApi(
  request: IncomingMessage,
  response: ServerResponse,
  arrival: Arrival,
): Promise<void> {
  const { method = "", url: target = "", headers: given } = request;
  const { status, headers, body } = await answerApi(
    { method, target, headers: given, body: partsOf(request) },
    arrival,
  );
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (typeof body === "string") response.end(body);
  else await pipeline(Readable.from(body, { objectMode: false }), response).catch(unlessHungUp);
}

/** Leaves the connection open, so that a body that is too large can still be refused. */
async function* partsOf(request: IncomingMessage): AsyncGenerator<Uint8Array> {
  // A short one has come with its headers, and needs no iterator.
  await new Promise(process.nextTick);
  const isWhole = request.readableLength === Number(request.headers["content-length"]);
  if (isWhole && request.readableLength > 0) yield request.read();
  else yield* request.iterator({ destroyOnReturn: false });
}

function unlessHungUp(error: { code?: string }): void {
  if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
}

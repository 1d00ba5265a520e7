import { randomUUID } from "node:crypto";
import type { ServerResponse } from "node:http";
import type { Logger } from "pino";
import type { Middleware } from "./middleware";

export function requestIdOf(response: ServerResponse): string {
  return String(response.getHeader("X-Request-Id"));
}

/** Gives each request an id, and logs one line when it has been answered. */
export function requestLog(log: Logger): Middleware {
  return (request, response, next) => {
    const started = performance.now();
    const requestId = randomUUID();
    // No query, which holds what people search for, and nothing as long as a link's token.
    const path = request.url?.replace(/\?.*/s, "").replace(/[\w%-]{40,}/g, "[token]");
    response.setHeader("X-Request-Id", requestId);
    response.once("close", () => {
      const durationMs = Math.round(performance.now() - started);
      log.info(
        { requestId, method: request.method, path, status: response.statusCode, durationMs },
        "request",
      );
    });
    next();
  };
}

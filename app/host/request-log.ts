import { randomUUID } from "node:crypto";
import type { RequestHandler, Response } from "express";
import type { Logger } from "pino";

export function requestIdOf(response: Response): string {
  return String(response.getHeader("X-Request-Id"));
}

/** Gives each request an id, and logs one line when it has been answered. */
export function requestLog(log: Logger): RequestHandler {
  return (request, response, next) => {
    const started = performance.now();
    const requestId = randomUUID();
    // No query, which holds what people search for, and nothing as long as a link's token.
    const path = request.path.replace(/[\w%-]{40,}/g, "[token]");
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

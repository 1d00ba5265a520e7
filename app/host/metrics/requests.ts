import { Histogram, type Registry } from "prom-client";
import { API_ROOT } from "~/api/openapi.server";
import type { Middleware } from "../middleware";

const METHODS = ["GET", "HEAD", "POST"];

/** Times each request. No label comes from what a visitor sends, so the series stay few. */
export function timeRequests(registry: Registry): Middleware {
  const durations = new Histogram({
    name: "counterfoil_request_duration_seconds",
    help: "How long requests took, but for assets and health checks.",
    labelNames: ["surface", "method", "status"],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
    registers: [registry],
  });

  return (request, response, next) => {
    const stop = durations.startTimer({
      surface: request.url?.startsWith(`${API_ROOT}/`) ? "api" : "pages",
      method: METHODS.find((method) => method === request.method) ?? "other",
    });
    response.once("close", () =>
      stop({ status: response.writableEnded ? response.statusCode : "aborted" }),
    );
    next();
  };
}

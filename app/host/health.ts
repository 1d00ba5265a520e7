import { type RequestHandler, Router } from "express";
import type { Pool } from "pg";
import { probe } from "./probe";

/** `/healthz` asks nothing of the database, since restarting this process would not mend that. */
export function healthChecks(
  pool: Pool,
  stopping: AbortSignal,
  patienceMs?: number,
): RequestHandler {
  const ping = probe(pool, "select 1", patienceMs);
  const hindrance = async (): Promise<string | null> => {
    const answer = stopping.aborted ? null : await ping();
    if (stopping.aborted) return "stopping";
    return answer ? null : "the database is away";
  };

  return Router()
    .get("/healthz", (_request, response) => response.type("text").send("alive\n"))
    .get("/readyz", async (_request, response) => {
      const reason = await hindrance();
      response
        .status(reason ? 503 : 200)
        .type("text")
        .send(`${reason ?? "ready"}\n`);
    });
}

import express, { type Express } from "express";
import type { Pool } from "pg";
import { collectDefaultMetrics, Registry } from "prom-client";
import type { Middleware } from "../middleware";
import { watchJobs } from "./jobs";
import { watchPool } from "./pool";
import { timeRequests } from "./requests";

export interface Metrics {
  /** For the portal, ahead of its pages. */
  timer: Middleware;
  /** Serves `/metrics` to Prometheus, on a port of its own. */
  exporter: Express;
}

export function createMetrics(pool: Pool): Metrics {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  watchPool(registry, pool);
  const readJobs = watchJobs(pool);

  // The pool is read first, so that it is not seen serving this scrape.
  const scrape = async (): Promise<string> =>
    `${await registry.metrics()}\n${await (await readJobs()).metrics()}`;

  const exporter = express()
    .disable("x-powered-by")
    .get("/metrics", (_request, response, next) => {
      scrape().then(
        (text) => response.setHeader("Content-Type", registry.contentType).end(text),
        next,
      );
    });
  return { timer: timeRequests(registry), exporter };
}

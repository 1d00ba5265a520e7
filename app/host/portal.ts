import {
  type IncomingMessage,
  type RequestListener,
  type ServerResponse,
  STATUS_CODES,
} from "node:http";
import { createRequestHandler } from "@remix-run/express";
import type { ServerBuild } from "@remix-run/node";
import compression from "compression";
import express, { type ErrorRequestHandler, type RequestHandler, type Response } from "express";
import ipaddr from "ipaddr.js";
import type { Logger } from "pino";
import proxyAddr from "proxy-addr";
import type { Runtime } from "~/access/model/runtime";
import { API_ROOT } from "~/api/openapi.server";
import { VIEW_WINDOW } from "~/web/addresses";
import type { Arrival, Visit } from "~/web/load-context";
import { serveApi } from "./api-door";
import { drawFailure } from "./draw-failure";
import { inTurn, type Middleware } from "./middleware";
import { requestIdOf, requestLog } from "./request-log";
import { sectionsOf } from "./sections";
import { nonceOf, securityHeaders } from "./security-headers";

/** The pages and their assets: from the build, or from Vite while developing. */
export interface Pages {
  build: ServerBuild | (() => Promise<ServerBuild>);
  assets: RequestHandler;
  development: boolean;
}

export function builtAssets(folder: string): RequestHandler {
  return (
    express
      .Router()
      // These names hold a hash of their content.
      .use("/assets", express.static(`${folder}/assets`, { immutable: true, maxAge: "1y" }))
      .get(/^\/[^/]+\.\w+$/, express.static(folder, { maxAge: "1h", redirect: false }))
  );
}

export interface Monitors {
  health: RequestHandler;
  timer?: Middleware;
}

const API = new RegExp(`^${API_ROOT}/(?!openapi\\.json(\\?|$))`);

export function createPortal(
  pages: Pages,
  runtime: Runtime,
  trustedProxies: string[],
  log: Logger,
  { health, timer }: Monitors,
): RequestListener {
  const { development } = pages;
  const { publicUrl } = runtime.site;
  const trusted = proxyAddr.compile(trustedProxies);
  const secured = securityHeaders({ https: publicUrl.startsWith("https:"), development });
  const compressed = compression() as Middleware;
  const recorded = inTurn([uncached, ...(timer ? [timer] : []), requestLog(log), drained]);

  function arrivalOf(
    request: IncomingMessage,
    response: ServerResponse,
    origin: string | undefined,
  ): Arrival {
    const requestId = requestIdOf(response);
    const address = [proxyAddr(request, trusted), request.socket.remoteAddress].find(
      (ip) => ip && ipaddr.isValid(ip),
    );
    return {
      runtime,
      requestId,
      answered: new Promise((resolve) => response.once("close", resolve)),
      networkAddress: address ? ipaddr.process(address).toString() : "unknown",
      origin,
      log: log.child({ requestId }),
    };
  }

  const portal = express().set("trust proxy", trustedProxies).set("query parser", false);
  portal.use(secured, compressed, pages.assets, uncached, health, recorded, handOver(publicUrl));
  const served = (build: Pages["build"]): RequestHandler =>
    createRequestHandler({
      build,
      mode: development ? "development" : "production",
      getLoadContext: (request, response) => ({
        ...visitOf(arrivalOf(request, response, response.locals.origin), response, build),
      }),
    });
  portal.all(`${VIEW_WINDOW}/*`, served(under(VIEW_WINDOW, pages.build)));
  const whole = served(pages.build);
  const sections = new Map(
    [...(typeof pages.build === "function" ? [] : sectionsOf(pages.build))].map(([word, build]) => [
      word,
      served(build),
    ]),
  );
  portal.use((request, response, next) =>
    (sections.get(request.path.split("/")[1] ?? "") ?? whole)(request, response, next),
  );
  portal.use(((error, _request, response, _next) =>
    lastResort(log, error, response)) satisfies ErrorRequestHandler);

  // Express and Remix would cost more than a transfer does. What a change answers is too short to compress.
  const [forReads, forChanges] = [
    inTurn([secured, compressed, recorded]),
    inTurn([secured, recorded]),
  ];
  return (request, response) => {
    if (!API.test(request.url ?? "")) return void portal(request, response);
    (request.method === "GET" ? forReads : forChanges)(request, response, () => {
      const arrival = arrivalOf(request, response, request.headers.origin);
      serveApi(request, response, arrival).catch((error) => lastResort(log, error, response));
    });
  };
}

function under(basename: string, build: Pages["build"]): Pages["build"] {
  return typeof build === "function"
    ? async () => ({ ...(await build()), basename })
    : { ...build, basename };
}

/** Leaves Remix none of the headers by which it would guess at the site's address and judge it. */
function handOver(publicUrl: string): RequestHandler {
  const { host } = new URL(publicUrl);
  return (request, response, next) => {
    response.locals.origin = request.headers.origin;
    request.headers.host = host;
    for (const name of ["origin", "x-forwarded-host", "x-forwarded-proto"])
      delete request.headers[name];
    next();
  };
}

const uncached: Middleware = (_request, response, next) => {
  response.setHeader("Cache-Control", "no-store");
  next();
};

/** Drains a body that was refused unread, so that its sender gets to read the refusal. */
const drained: Middleware = (request, response, next) => {
  response.once("finish", () => request.removeAllListeners("data").resume());
  next();
};

function visitOf(arrival: Arrival, response: Response, build: Pages["build"]): Visit {
  const visit: Visit = {
    ...arrival,
    nonce: nonceOf(response),
    setHeader: (name, value) => void response.setHeader(name, value),
    drawFailure: async (asked, failure) =>
      drawFailure(
        typeof build === "function" ? await build() : build,
        asked,
        { ...visit },
        failure,
      ),
  };
  return visit;
}

/** For what fails before a page can be drawn, or half-way through sending one. */
function lastResort(log: Logger, error: { status?: number }, response: ServerResponse): void {
  const answer = (status: number, text: string | undefined): void =>
    void response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(text);
  if (error.status && error.status < 500 && !response.headersSent) {
    answer(error.status, STATUS_CODES[error.status]);
    return;
  }
  const requestId = requestIdOf(response);
  log.error({ err: error, requestId }, "request failed");
  if (response.headersSent) response.destroy();
  else answer(500, `Something went wrong. Request ${requestId}\n`);
}

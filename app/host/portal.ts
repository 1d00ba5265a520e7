import { createRequestHandler } from "@remix-run/express";
import type { ServerBuild } from "@remix-run/node";
import compression from "compression";
import express, {
  type ErrorRequestHandler,
  type Express,
  type Request,
  type RequestHandler,
  type Response,
} from "express";
import ipaddr from "ipaddr.js";
import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";
import { API_ROOT } from "~/api/openapi.server";
import { VIEW_WINDOW } from "~/web/addresses";
import type { Arrival, Visit } from "~/web/load-context";
import { apiDoor } from "./api-door";
import { drawFailure } from "./draw-failure";
import { requestIdOf, requestLog } from "./request-log";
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

export function createPortal(
  pages: Pages,
  runtime: Runtime,
  trustedProxies: string[],
  log: Logger,
  monitors: RequestHandler[],
): Express {
  const { development } = pages;
  const portal = express().set("trust proxy", trustedProxies).set("query parser", false);

  portal.use(securityHeaders({ https: runtime.site.publicUrl.startsWith("https:"), development }));
  portal.use(compression());
  portal.use(pages.assets);
  portal.use((_request, response, next) => {
    response.setHeader("Cache-Control", "no-store");
    next();
  });

  portal.use(monitors);
  portal.use(requestLog(log));
  portal.use(handOver(runtime.site.publicUrl));
  portal.all(
    new RegExp(`^${API_ROOT}/(?!openapi\\.json$)`),
    apiDoor((request, response) => arrivalOf(request, response, runtime, log)),
  );
  const served = (build: Pages["build"]): RequestHandler =>
    createRequestHandler({
      build,
      mode: development ? "development" : "production",
      getLoadContext: (request, response) => ({
        ...visitOf(arrivalOf(request, response, runtime, log), response, build),
      }),
    });
  portal.all(`${VIEW_WINDOW}/*`, served(under(VIEW_WINDOW, pages.build)));
  portal.use(served(pages.build));
  portal.use(lastResort(log));
  return portal;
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
    // Drains a body that was refused unread, so that its sender gets to read the refusal.
    response.once("finish", () => request.removeAllListeners("data").resume());
    next();
  };
}

function arrivalOf(request: Request, response: Response, runtime: Runtime, log: Logger): Arrival {
  const requestId = requestIdOf(response);
  const address = [request.ip, request.socket.remoteAddress].find((ip) => ip && ipaddr.isValid(ip));
  return {
    runtime,
    requestId,
    answered: new Promise((resolve) => response.once("close", resolve)),
    networkAddress: address ? ipaddr.process(address).toString() : "unknown",
    origin: response.locals.origin,
    log: log.child({ requestId }),
  };
}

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
function lastResort(log: Logger): ErrorRequestHandler {
  return (error: { status?: number }, _request, response, _next) => {
    if (error.status && error.status < 500 && !response.headersSent) {
      response.sendStatus(error.status);
      return;
    }
    const requestId = requestIdOf(response);
    log.error({ err: error, requestId }, "request failed");
    if (response.headersSent) response.destroy();
    else response.status(500).type("text").send(`Something went wrong. Request ${requestId}\n`);
  };
}

import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";

/** What the host knows of any request. */
export interface Arrival {
  runtime: Runtime;
  requestId: string;
  answered?: Promise<void>;
  networkAddress: string;
  /** The `Origin` header, which the host keeps from Remix so that the pipeline alone judges it. */
  origin: string | undefined;
  log: Logger;
}

/** What the host hands to every loader and action. */
export interface Visit extends Arrival {
  nonce: string;
  /** Remix drops most of an action's headers when it goes on to draw a page. */
  setHeader(name: string, value: string): void;
  /** The error page for a failure on a route that has no page of its own. */
  drawFailure(request: Request, failure: Response): Promise<Response>;
}

declare module "@remix-run/node" {
  interface AppLoadContext extends Visit {}
}

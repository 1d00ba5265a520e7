import type { IncomingMessage, ServerResponse } from "node:http";

/** One that needs nothing of Express, so that the API can use it too. */
export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
) => void;

export function inTurn(middlewares: Middleware[]): Middleware {
  return (request, response, done) => {
    let index = 0;
    const next = (): void => {
      const middleware = middlewares[index++];
      if (middleware) middleware(request, response, next);
      else done();
    };
    next();
  };
}

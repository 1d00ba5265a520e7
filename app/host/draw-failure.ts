import { type AppLoadContext, createRequestHandler, type ServerBuild } from "@remix-run/node";

/** Answers a request for a file with the usual error page, as if its route had been a page. */
export function drawFailure(
  build: ServerBuild,
  request: Request,
  context: AppLoadContext,
  failure: Response,
): Promise<Response> {
  const failing = {
    default: (): null => null,
    loader: (): Promise<never> => Promise.reject(failure),
  };
  const routes = Object.fromEntries(
    Object.entries(build.routes).map(([id, route]) => [
      id,
      "default" in route.module ? route : { ...route, module: failing },
    ]),
  );
  return createRequestHandler({ ...build, routes }, build.mode)(request, context);
}

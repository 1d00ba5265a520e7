import { once } from "node:events";
import { createServer, type RequestListener, type ServerResponse } from "node:http";
import { SetupError } from "~db/setup-error";

const GRACE_MS = 20_000;

/** Starts listening, and returns a function that stops once the requests in flight are answered. */
export async function listen(
  handler: RequestListener,
  host: string,
  port: number,
  setting: string,
): Promise<() => Promise<void>> {
  const inFlight = new Set<ServerResponse>();
  let stopping = false;
  const server = createServer((request, response) => {
    inFlight.add(response);
    if (stopping) makeLast(response);
    response.once("close", () => {
      inFlight.delete(response);
      closeIfIdle();
    });
    handler(request, response);
  });
  // Browsers keep connections open, and open some that they never use.
  const closeIfIdle = (): void => {
    if (stopping && inFlight.size === 0) server.closeAllConnections();
  };

  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const inUse = error instanceof Error && "code" in error && error.code === "EADDRINUSE";
    throw new SetupError(
      inUse
        ? `Port ${port} is already in use. Stop what uses it, or set ${setting} to another.`
        : `Cannot listen on ${host}:${port}. Check HOST and ${setting}. ${String(error)}`,
    );
  }

  return async () => {
    stopping = true;
    inFlight.forEach(makeLast);
    const closed = once(server.close(), "close");
    const lastResort = setTimeout(() => server.closeAllConnections(), GRACE_MS);
    closeIfIdle();
    await closed;
    clearTimeout(lastResort);
  };
}

/** A busy proxy would otherwise go on using its connection, until a request was cut off. */
function makeLast(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader("Connection", "close");
}

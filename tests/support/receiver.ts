import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** An HTTP listener on loopback, for the current test, that keeps what it is sent. */
export async function useReceiver() {
  let onStall;
  const receiver = {
    requests: [],
    connections: 0,
    /** The status, and any headers. */
    answer: [200],
    /** Resolves once the next request has arrived, with the function that answers it. */
    stallNext: () =>
      new Promise((resolve) => {
        onStall = resolve;
      }),
  };
  const server = createServer(async (request, response) => {
    receiver.requests.push({ headers: request.headers, body: await text(request) });
    const answer = () => response.writeHead(...receiver.answer).end();
    if (onStall) onStall(answer);
    else answer();
    onStall = undefined;
  });
  server.on("connection", () => receiver.connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(receiver, { url: `http://127.0.0.1:${server.address().port}/hooks` });
}

import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";

// Below the range from which the system gives out ports, to listeners and connections alike.
const FIRST_PORT = 20_000;
const LAST_PORT = 32_000;

/**
 * A TCP port that stays this process's own while nothing listens on it, so that a server can start
 * late or restart. Holding the same number in UDP is what keeps other test processes off it.
 */
export async function reservePort() {
  for (;;) {
    const port = randomInt(FIRST_PORT, LAST_PORT);
    const claim = createSocket("udp4").unref();
    try {
      await once(claim.bind(port, "127.0.0.1"), "listening");
      const probe = createServer();
      await once(probe.listen(port, "127.0.0.1"), "listening");
      await once(probe.close(), "close");
      return port;
    } catch (error) {
      claim.close();
      if (error.code !== "EADDRINUSE") throw error;
    }
  }
}

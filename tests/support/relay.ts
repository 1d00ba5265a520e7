import { once } from "node:events";
import { connect, createServer } from "node:net";
import { reservePort } from "./ports";

/** Stands between a client and the server at `target`, so that a test can cut the line. */
export class Relay {
  #port = 0;
  #sockets = new Set();
  #thawed = Promise.resolve();
  #server = createServer((near) => {
    const far = connect(Number(this.target.port || 5432), this.target.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      this.#sockets.add(from);
      from
        .on("error", () => {})
        .on("close", () => this.#thawed.then(() => to.end()))
        .on("data", (bytes) => this.#thawed.then(() => to.write(bytes)));
    }
  });

  constructor(private target) {}

  get url() {
    return Object.assign(new URL(this.target), { host: `127.0.0.1:${this.#port}` }).href;
  }

  async start() {
    this.#port ||= await reservePort();
    await once(this.#server.listen(this.#port, "127.0.0.1"), "listening");
    return this;
  }

  /** Keeps every connection open and passes nothing on, until the function that it returns is called. */
  freeze() {
    let thaw;
    this.#thawed = new Promise((resolve) => {
      thaw = resolve;
    });
    return thaw;
  }

  stop() {
    for (const socket of this.#sockets) socket.destroy();
    return new Promise((resolve) => this.#server.close(resolve));
  }
}

import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";

export const BUILT = fileURLToPath(new URL("../../scripts/counterfoil.js", import.meta.url));

/** The built executable as a real process. It has the given settings and none of the developer's. */
export class Command {
  output = "";
  #child;
  #writes = new EventEmitter();

  constructor(args, settings = {}, { cwd = tmpdir(), launcher = [process.execPath, BUILT] } = {}) {
    const { PATH, HOME, SystemRoot } = process.env;
    const [program, ...leading] = launcher;
    const env = { PATH, HOME, SystemRoot, ...settings };
    this.#child = spawn(program, [...leading, ...args], { cwd, env });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        this.output += text;
        this.#writes.emit("text");
      });
    }
    this.ended = once(this.#child, "close").then(([code]) => ({ code, output: this.output }));
  }

  get pid() {
    return this.#child.pid;
  }

  get running() {
    return this.#child.exitCode === null && this.#child.signalCode === null;
  }

  /** Waits until `text` has been printed. Fails with all the output if the process ends first. */
  async printed(text) {
    while (!this.output.includes(text)) {
      const ended = await Promise.race([once(this.#writes, "text").then(() => false), this.ended]);
      if (ended) throw new Error(`It ended without printing "${text}":\n${this.output}`);
    }
  }

  stop(signal = "SIGTERM") {
    this.#child.kill(signal);
    return this.ended;
  }
}

/** Runs a command to its end, for its `code` and `output`. */
export const run = (args, settings, options) => new Command(args, settings, options).ended;

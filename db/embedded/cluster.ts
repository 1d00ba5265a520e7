import { type SpawnOptions, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { totalmem } from "node:os";
import { join } from "node:path";
import { SetupError } from "../setup-error";
import { programsFolder } from "./programs";
import { type SystemUser, unprivilegedUser } from "./system-user";

export const SUPERUSER = "counterfoil";

const LOG_BYTES_KEPT = 10 * 1024 * 1024;

export interface Postmaster {
  pid: number;
  port: number;
}

/** The embedded server's files in a data folder, and the programs that work on them. */
export class Cluster {
  readonly #folder: string;
  readonly #log: string;
  readonly #user: SystemUser | null;
  readonly #programs: string;

  constructor(dataFolder: string) {
    this.#folder = join(dataFolder, "postgres");
    this.#log = join(dataFolder, "postgres.log");
    this.#user = unprivilegedUser(this.#folder);
    this.#programs = programsFolder(dataFolder, this.#user);
  }

  static existsIn(dataFolder: string): boolean {
    return fs.existsSync(join(dataFolder, "postgres"));
  }

  /** Builds the cluster aside and then moves it in, so that a cut-off first start leaves none. */
  createIfMissing(password: string): void {
    if (fs.existsSync(this.#folder)) return;
    const draft = fs.mkdtempSync(`${this.#folder}-new-`);
    try {
      if (this.#user) fs.chownSync(draft, this.#user.uid, this.#user.gid);
      const options = this.#optionsIn(draft);
      const run = (program: string, args: string[], input = ""): void => {
        const { status, stderr, error } = spawnSync(this.#program(program), args, {
          ...options,
          input,
        });
        if (status !== 0) {
          throw new SetupError(`The embedded database could not be created: ${error ?? stderr}`);
        }
      };
      run("initdb", [
        `--username=${SUPERUSER}`,
        "--auth=reject",
        "--encoding=UTF8",
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8",
        "--data-checksums",
      ]);
      // Single-user mode takes the password on standard input, where no other process sees it.
      const setPassword = `alter role ${SUPERUSER} password '${password}'\n`;
      run("postgres", ["--single", "-c", "exit_on_error=on", "postgres"], setPassword);
      fs.writeFileSync(join(draft, "pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
      fs.renameSync(draft, this.#folder);
    } catch (error) {
      fs.rmSync(draft, { recursive: true, force: true });
      if (!fs.existsSync(this.#folder)) throw error;
    }
  }

  /** What the server last wrote about itself. It may have died since. */
  postmaster(): Postmaster | null {
    try {
      const [pid, , , port] = fs
        .readFileSync(join(this.#folder, "postmaster.pid"), "utf8")
        .split("\n");
      return Number(port) > 0 ? { pid: Number(pid), port: Number(port) } : null;
    } catch {
      return null;
    }
  }

  /** Starts the server, and returns a way to ask whether it has ended. */
  async launch(): Promise<() => boolean> {
    this.#adoptFiles();
    const settings = {
      port: await freePort(),
      listen_addresses: "127.0.0.1",
      unix_socket_directories: "",
      timezone: "UTC",
      jit: "off",
      shared_buffers: `${cacheMiB()}MB`,
      // The default suits spinning disks, and makes the planner read whole tables too readily.
      random_page_cost: 1.5,
      // A failing row's values are people's data, and have no place in a log.
      log_error_verbosity: "terse",
    };
    const args = Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
    const size = fs.statSync(this.#log, { throwIfNoEntry: false })?.size ?? 0;
    const log = fs.openSync(this.#log, size > LOG_BYTES_KEPT ? "w" : "a", 0o600);
    // Detached, so that Ctrl-C lets the requests in flight finish before the database stops.
    const server = spawn(this.#program("postgres"), args, {
      ...this.#optionsIn(this.#folder, this.#staleLock()),
      detached: true,
      stdio: ["ignore", log, log],
    });
    fs.closeSync(log);
    await once(server, "spawn");
    server.unref();
    return () => server.exitCode !== null || server.signalCode !== null;
  }

  /** Asks for a fast, clean shutdown, and waits for it. */
  stop(): void {
    spawnSync(this.#program("pg_ctl"), ["stop", "--mode=fast"], this.#optionsIn(this.#folder));
  }

  lastLogLines(): string {
    if (!fs.existsSync(this.#log)) return "";
    return fs.readFileSync(this.#log, "utf8").trimEnd().split("\n").slice(-5).join("\n");
  }

  /**
   * PostgreSQL honours its lock file while any process has the id in it, even a zombie or a
   * stranger. It disregards the id given here, and still checks its shared memory for survivors.
   */
  #staleLock(): { PG_GRANDPARENT_PID?: string } {
    const pid = this.postmaster()?.pid;
    try {
      const isServer = /^\d+ \(postgres\) [^Z]/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
      return isServer ? {} : { PG_GRANDPARENT_PID: String(pid) };
    } catch {
      return {};
    }
  }

  /** A data folder that root has copied belongs to root, and PostgreSQL would refuse it. */
  #adoptFiles(): void {
    if (!this.#user || fs.statSync(this.#folder).uid === this.#user.uid) return;
    for (const path of [
      ...fs.readdirSync(this.#folder, { recursive: true, encoding: "utf8" }),
      "",
    ]) {
      fs.lchownSync(join(this.#folder, path), this.#user.uid, this.#user.gid);
    }
  }

  #program(name: string): string {
    return join(this.#programs, name);
  }

  #optionsIn(folder: string, variables: object = {}): SpawnOptions {
    // The child enters the folder while it is still root. Through /proc it then finds its way
    // back there without passing the private folders above.
    const viaProc = this.#user !== null && process.platform === "linux";
    // The server needs none of our settings, and some of them are secrets.
    const { PATH, SystemRoot, NODE_ENV } = process.env;
    const PGDATA = viaProc ? "/proc/self/cwd" : folder;
    const env = { PATH, SystemRoot, NODE_ENV, PGDATA, LC_ALL: "C", ...variables };
    return { ...this.#user, cwd: folder, env, windowsHide: true };
  }
}

/** An eighth of the memory, within bounds. It is taken only as data fills it. */
function cacheMiB(): number {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(Math.max(Math.floor(bytes / 8 / 2 ** 20), 128), 1024);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const address = probe.address();
  await once(probe.close(), "close");
  if (typeof address !== "object" || !address) throw new Error("The probe got no port");
  return address.port;
}

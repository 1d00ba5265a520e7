import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inject } from "vitest";
import { unprivilegedUser } from "~db/embedded/system-user";
import { Command } from "../support/command";
import { runSql } from "../support/databases";
import { reservePort } from "../support/ports";
import { unique } from "../support/visitor";

const MANUAL = readFileSync(new URL("../../docs/operations.md", import.meta.url), "utf8");

/** The manual's block that begins with `opening`, with each of `changes` made to it. */
function fromManual(opening, changes) {
  let block = MANUAL.split(/^```.*\n/m).find((text) => text.startsWith(opening));
  for (const [from, to] of Object.entries(changes)) {
    if (!block?.includes(from)) throw new Error(`The manual's "${opening}" has no "${from}"`);
    block = block.replaceAll(from, to);
  }
  return block;
}

/** The oldest that is installed, since the embedded server stands for the newest. */
function postgresProgram(name) {
  return readdirSync("/usr/lib/postgresql")
    .sort((one, other) => one - other)
    .map((version) => `/usr/lib/postgresql/${version}/bin/${name}`)
    .find(existsSync);
}

/** Debian's servers, on loopback and in a scratch folder, set up as docs/operations.md says. */
export class Debian {
  #folder = mkdtempSync(join(tmpdir(), "counterfoil-nodes-"));
  #user = unprivilegedUser(this.#folder);
  #password = unique();
  #running = [];

  async startPostgres() {
    if (this.#user) chownSync(this.#folder, this.#user.uid, this.#user.gid);
    const adminPassword = unique();
    const { code, output } = await this.#run(postgresProgram("initdb"), [
      ...["--pgdata=postgres", "--username=admin", "--auth=scram-sha-256", "--no-sync"],
      `--pwfile=${this.#write("password", adminPassword)}`,
    ]).ended;
    if (code !== 0) throw new Error(output);

    this.postgresPort = await reservePort();
    const options = `-D postgres -h 127.0.0.1 -p ${this.postgresPort} --unix_socket_directories=`;
    this.postgres = this.#run(postgresProgram("postgres"), options.split(" "));
    await this.postgres.printed("ready to accept");
    this.adminUrl = `postgres://admin:${adminPassword}@127.0.0.1:${this.postgresPort}/postgres`;

    const statements = fromManual("create role", { "change-me": this.#password }).split("\n");
    await runSql(this.adminUrl, statements[0]);
    this.createStatement = statements[1];
  }

  /** Stops our PostgreSQL's processes where they stand, until the function that it returns is called. */
  freezePostgres() {
    const { pid } = this.postgres;
    process.kill(pid, "SIGSTOP");
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g);
    for (const child of children) process.kill(Number(child), "SIGSTOP");
    return () => {
      for (const one of [...children, pid]) process.kill(Number(one), "SIGCONT");
    };
  }

  /** A new database, as its owner reaches it at `port`. */
  async createDatabase(port) {
    const name = `portal_${unique()}`;
    await runSql(this.adminUrl, this.createStatement.replace("counterfoil", name));
    return `postgres://counterfoil:${this.#password}@127.0.0.1:${port}/${name}`;
  }

  async startPgBouncer() {
    this.pgBouncerPort = await reservePort();
    const settings = fromManual("; /etc/pgbouncer", {
      "port=5432": `port=${this.postgresPort}`,
      "port = 6432": `port = ${this.pgBouncerPort}`,
      "/etc/pgbouncer/userlist.txt": this.#write("users", `"counterfoil" "${this.#password}"\n`),
    });
    // Each transaction gets another connection than the last, so that session state cannot pass by luck.
    const forTests = "server_round_robin = 1\nunix_socket_dir =\n";
    const file = this.#write("pgbouncer.ini", settings + forTests);
    await this.#run("pgbouncer", [file]).printed("process up");
  }

  /** Each answer's `X-Node` header names the node that gave it. */
  async startNginx(port, nodePorts) {
    const site = fromManual("# /etc/nginx", {
      "127.0.0.1:3000;": `127.0.0.1:${nodePorts[0]};`,
      "127.0.0.1:3002;": `127.0.0.1:${nodePorts[1]};`,
      "listen 443": `listen 127.0.0.1:${port}`,
      "listen 80": `listen 127.0.0.1:${await reservePort()}`,
      "/etc/counterfoil/certificate.pem": this.#write("certificate.pem", inject("tls").certificate),
      "/etc/counterfoil/key.pem": this.#write("key.pem", inject("tls").key),
    });
    const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
      .map((use) => `${use}_temp_path ${use};`)
      .join(" ");
    const file = this.#write(
      `nginx-${port}.conf`,
      `daemon off; master_process off; pid nginx-${port}.pid; error_log stderr notice; events {}
       http { ${scratch} access_log off; add_header X-Node $upstream_addr always;\n${site}}`,
    );
    await this.#run("nginx", ["-p", this.#folder, "-e", "stderr", "-c", file]).printed("nginx/");
  }

  async stop() {
    // All three take this as a fast shutdown, once no transaction is open.
    await Promise.all(this.#running.map((command) => command.stop("SIGINT")));
    rmSync(this.#folder, { recursive: true });
  }

  #write(name, text) {
    const path = join(this.#folder, name);
    writeFileSync(path, text, { mode: 0o600 });
    if (this.#user) chownSync(path, this.#user.uid, this.#user.gid);
    return path;
  }

  /** Neither PostgreSQL nor PgBouncer will run as root. */
  #run(program, args) {
    const { uid, gid } = this.#user ?? {};
    const asUser = uid ? ["setpriv", `--reuid=${uid}`, `--regid=${gid}`, "--clear-groups"] : [];
    const command = new Command(args, {}, { cwd: this.#folder, launcher: [...asUser, program] });
    this.#running.push(command);
    return command;
  }
}

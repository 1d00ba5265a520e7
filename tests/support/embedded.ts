import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runSql } from "./databases";

/** A portal's embedded PostgreSQL, seen from outside. */
export class EmbeddedPostgres {
  constructor(private portal) {}

  get folder() {
    return join(this.portal.dataDir, "postgres");
  }

  get runs() {
    return existsSync(join(this.folder, "postmaster.pid"));
  }

  get url() {
    const password = readFileSync(`${this.folder}.password`, "utf8").trim();
    return `postgres://counterfoil:${password}@127.0.0.1:${this.#lockFile[3]}/postgres`;
  }

  get #lockFile() {
    return readFileSync(join(this.folder, "postmaster.pid"), "utf8").split("\n");
  }

  query(text) {
    return runSql(this.url, text);
  }

  /** Its other processes live on until they notice. */
  killPostmaster() {
    process.kill(Number(this.#lockFile[0]), "SIGKILL");
  }

  async killEveryProcess() {
    const others = await this.query(
      "select pid from pg_stat_activity where pid <> pg_backend_pid()",
    );
    for (const pid of [Number(this.#lockFile[0]), ...others.map(({ pid }) => pid)]) {
      try {
        process.kill(pid, "SIGKILL");
      } catch (error) {
        if (error.code !== "ESRCH") throw error;
      }
    }
  }

  /** Does `harm`, and waits until the portal has brought the server back. */
  async outlive(harm) {
    const { command } = this.portal;
    command.output = "";
    await harm();
    await command.printed("the embedded database is back");
  }
}

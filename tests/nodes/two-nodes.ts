import { vi } from "vitest";
import { connect } from "~db/connection";
import { takeTurns } from "~db/locks";
import { Command } from "../support/command";
import { reservePort } from "../support/ports";
import { SmtpListener } from "../support/smtp";
import { query } from "../support/sql";
import { Visitor } from "../support/visitor";

export const SECRET_KEY = "a secret key that both nodes share";

export const ADVISORY_LOCKS = `select from pg_locks join pg_database d on d.oid = database
  where locktype = 'advisory' and datname = current_database()`;

/** Two processes on one database, behind an nginx that sends requests to each in turn. */
export class TwoNodes {
  mail = new SmtpListener();
  nodes = [];

  async start(debian, databasePort) {
    this.databaseUrl = await debian.createDatabase(databasePort);
    this.db = connect(this.databaseUrl, () => {});
    await this.mail.start();
    const [port, ...nodePorts] = [await reservePort(), await reservePort(), await reservePort()];
    this.url = `https://localhost:${port}`;

    // Both are held at the migrations' lock and let go together, so that they surely race.
    await this.db.transaction().execute(async (transaction) => {
      await takeTurns(transaction, "migrations");
      this.nodes = nodePorts.map((PORT) => this.#serve(PORT));
      const bothWait = async () =>
        (await query(this, `${ADVISORY_LOCKS} and not granted`)).length === 2;
      await Promise.race([
        vi.waitUntil(bothWait, { timeout: 90_000, interval: 100 }),
        this.#ready(),
      ]);
    });
    await this.#ready();
    await debian.startNginx(port, nodePorts);
  }

  async stop() {
    await Promise.all(this.nodes.map((node) => node.stop()));
    await this.mail.stop();
    await this.db.destroy();
  }

  visitor(email) {
    return new Visitor(this, email);
  }

  #ready() {
    return Promise.all(this.nodes.map((node) => node.printed("Counterfoil is ready")));
  }

  #serve(PORT) {
    return new Command(["serve"], {
      PORT,
      PUBLIC_URL: this.url,
      DATABASE_URL: this.databaseUrl,
      SECRET_KEY,
      SMTP_URL: this.mail.url,
      TRUSTED_PROXIES: "127.0.0.1",
      WEBHOOK_ALLOWED_NETWORKS: "127.0.0.1",
    });
  }
}

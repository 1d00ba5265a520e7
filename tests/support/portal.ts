import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "./command";
import { createDatabase } from "./databases";
import { reservePort } from "./ports";
import { SmtpListener } from "./smtp";
import { Visitor } from "./visitor";

/** The built portal on free ports, with a scratch folder and an SMTP listener of its own. */
export class Portal {
  mail = new SmtpListener();

  /** With a `postgres` server it gets a scratch database there. Without, it runs the embedded one. */
  async prepare({ postgres, settings } = {}) {
    this.folder = mkdtempSync(join(tmpdir(), "counterfoil-portal-"));
    this.dataDir = join(this.folder, "data");
    await this.mail.start();
    const [port, mailboxPort] = [await reservePort(), await reservePort()];
    this.url = `http://localhost:${port}`;
    this.mailboxUrl = `http://localhost:${mailboxPort}`;
    this.database = postgres && (await createDatabase(postgres.url, postgres.template));
    this.settings = {
      PORT: port,
      MAILBOX_PORT: mailboxPort,
      DATA_DIR: this.dataDir,
      SMTP_URL: this.mail.url,
      // Lets each visitor name a network of their own, so that tests share no rate limit.
      TRUSTED_PROXIES: "127.0.0.1",
      ...(postgres && {
        DATABASE_URL: this.database.url,
        SECRET_KEY: "a secret key for tests and nothing else",
      }),
      ...settings,
    };
    return this;
  }

  async start(args = ["serve"], options = {}) {
    this.command = new Command(args, this.settings, { cwd: this.folder, ...options });
    await this.command.printed("Counterfoil is ready");
    return this;
  }

  /** Whatever is started from now on begins at this day's noon. */
  setClock(date) {
    this.settings.NODE_OPTIONS = `--import=${new URL("shifted-clock.mjs", import.meta.url)}`;
    this.settings.CLOCK_STARTS_AT = `${date}T12:00:00Z`;
  }

  /** Starts it, or starts it again, with its clock at a day's noon and all earlier days closed. */
  async startOn(date) {
    await this.stop();
    this.setClock(date);
    const { code, output } = await this.run(["close-day"]);
    if (code !== 0) throw new Error(output);
    return this.start();
  }

  /** Runs another command to its end, on this portal's settings but for `changes`. */
  run(args, changes = {}) {
    return new Command(args, { ...this.settings, ...changes }, { cwd: this.folder }).ended;
  }

  stop(signal) {
    return this.command?.stop(signal);
  }

  async discard() {
    await this.stop();
    await this.mail.stop();
    await this.database?.drop();
    rmSync(this.folder, { recursive: true });
  }

  visitor(email) {
    return new Visitor(this, email);
  }
}

import { EventEmitter, once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { reservePort } from "./ports";

/** Every address there is answered "no such user". */
export const REFUSED_DOMAIN = "refused.example";

/** A real SMTP listener on loopback that keeps what it is sent. It can go down and come back. */
export class SmtpListener {
  messages = [];
  port = 0;
  /** For the benchmark, whose cores should not go to reading mail. */
  keepsNothing = false;
  #server;
  #arrivals = new EventEmitter().setMaxListeners(0);
  #taken = new Set();
  #stall;

  constructor(private options = {}) {}

  get url() {
    return `smtp://127.0.0.1:${this.port}`;
  }

  async start() {
    this.#server = new SMTPServer({
      authOptional: true,
      disabledCommands: ["STARTTLS"],
      disableReverseLookup: true,
      closeTimeout: 1,
      onRcptTo: ({ address }, _session, done) =>
        done(address.endsWith(`@${REFUSED_DOMAIN}`) ? new Error("5.1.1 No such user") : null),
      onData: (stream, session, done) =>
        this.keepsNothing
          ? stream.on("end", done).resume()
          : simpleParser(stream).then(async (mail) => {
              const recipients = session.envelope.rcptTo.map(({ address }) => address);
              this.messages.push({
                ...mail,
                recipients,
                returnPath: session.envelope.mailFrom.address,
                connection: session.id,
                secure: session.secure,
              });
              this.#arrivals.emit("mail");
              if (this.#stall?.subject.test(mail.subject)) await this.#stall.ended;
              done();
            }, done),
      ...this.options,
    });
    // A client that is killed or refuses our certificate is some test's very point.
    this.#server.on("error", () => {});
    this.port ||= await reservePort();
    await once(this.#server.listen(this.port, "127.0.0.1"), "listening");
    return this;
  }

  stop() {
    return new Promise((resolve) => this.#server.close(resolve));
  }

  /** Takes such messages in, but gives their sender no answer until the result is called. */
  stall(subject = /./) {
    let resume;
    this.#stall = { subject, ended: new Promise((resolve) => (resume = resolve)) };
    return () => resume();
  }

  to(address) {
    return this.messages.filter(({ recipients }) => recipients.includes(address));
  }

  /** Waits for a message to `address` that no earlier call has taken. */
  async next(address, subject = /./) {
    for (;;) {
      const mail = this.to(address).find((it) => !this.#taken.has(it) && subject.test(it.subject));
      if (mail) {
        this.#taken.add(mail);
        return mail;
      }
      await once(this.#arrivals, "mail");
    }
  }
}

export const linkIn = (mail) => /https?:\/\/\S+\/password\/[\w-]+/.exec(mail.text)[0];
export const tokenIn = (mail) => linkIn(mail).split("/").at(-1);
export const codeIn = (mail) => /^\d{6}$/m.exec(mail.text)[0];

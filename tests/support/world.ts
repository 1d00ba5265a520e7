import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { afterAll, beforeAll, inject } from "vitest";
import { createVault } from "~/access/caller/vault.server";
import { perform } from "~/access/pipeline.server";
import { createLog } from "~/host/log";
import { enterCode } from "~/identity/enter-code.server";
import { signIn } from "~/identity/sign-in.server";
import { choosePassword } from "~/onboarding/choose-password.server";
import { deliverNext } from "~/outbox/mail/delivery.server";
import { smtpTransport } from "~/outbox/mail/transport.server";
import { connect } from "~db/connection";
import { createDatabase } from "./databases";
import { codeIn, SmtpListener, tokenIn } from "./smtp";

export const PASSWORD = "plum tractor violin meadow";
export const NEW_PASSWORD = "otter lantern gravel biscuit";
export const PUBLIC_URL = "https://portal.example";
const MAIL_LANES = 8;

/** The product without its web layer: a database of its own, an SMTP listener and a test clock. */
export class World {
  now = new Date("2026-03-10T15:00:00Z");
  smtp = new SmtpListener();
  log = createLog("silent");
  /** The first delivery opens this many connections, which calls that race then find ready. */
  readyConnections = MAIL_LANES;
  #hasDelivered = false;
  #people = 0;

  async start() {
    const { url, template } = inject("postgres");
    this.database = await createDatabase(url, template);
    /** Has the owner's privileges, so that a test can look behind row security. */
    this.db = connect(this.database.url, () => {});
    await this.smtp.start();
    this.transport = smtpTransport(new URL(this.smtp.url), {
      name: "Counterfoil",
      address: "no-reply@portal.example",
    });
    this.runtime = {
      db: this.db,
      clock: () => this.now,
      vault: createVault("a secret key for tests and nothing else"),
      site: {
        publicUrl: PUBLIC_URL,
        allowedOrigins: [PUBLIC_URL],
        mailboxUrl: null,
        bankSignUp: "open",
      },
      events: new EventEmitter(),
    };
    return this;
  }

  async stop() {
    await this.smtp.stop();
    await this.db.destroy();
    await this.database.drop();
  }

  pass({ days = 0, hours = 0, minutes = 0, seconds = 0 }) {
    this.now = new Date(
      this.now.getTime() + (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000,
    );
  }

  /** Somebody at a browser, with an address and a network of their own. They have no login yet. */
  person(email = `person-${this.#people}@people.example`) {
    return new Person(this, email, `2001:db8:${(++this.#people).toString(16)}::1`);
  }

  /** Sends all mail that is due, through the real listener. */
  async deliverMail() {
    const lane = async () => {
      while (await deliverNext(this.runtime, this.transport, this.log));
    };
    const queued = await this.db.selectFrom("mailQueue").select("id").limit(MAIL_LANES).execute();
    // Two lanes take turns on two connections, so that both of a racing pair find a warm one.
    const fewest = this.#hasDelivered ? 2 : this.readyConnections;
    this.#hasDelivered = true;
    await Promise.all(Array.from({ length: Math.max(queued.length, fewest) }, lane));
  }
}

class Person {
  constructor(
    public world,
    public email,
    public networkAddress,
  ) {}

  /** Runs an operation through the pipeline, and confirms its review unless `call` says otherwise. */
  async do(operation, input = {}, call = {}) {
    const { networkAddress, sessionToken, browserToken } = this;
    const result = await perform(
      operation,
      {
        input,
        requestId: randomUUID(),
        networkAddress,
        sessionToken,
        browserToken,
        confirmation: {},
        ...call,
      },
      this.world.runtime,
    );
    // Keeps its cookies as a browser would.
    if (result && Object.hasOwn(result, "session")) this.sessionToken = result.session?.token;
    this.browserToken = result?.browserToken ?? this.browserToken;
    return result;
  }

  /** The problem that an operation is answered with. Fails the test if it succeeds. */
  refused(operation, input, call) {
    return this.do(operation, input, call).then(
      () => Promise.reject(new Error(`${operation.name} was not refused`)),
      (problem) => problem,
    );
  }

  async mail(subject = /./) {
    await this.world.deliverMail();
    return this.world.smtp.to(this.email).filter((mail) => subject.test(mail.subject));
  }

  async lastLinkToken() {
    return tokenIn((await this.mail()).findLast(({ text }) => text.includes("/password/")));
  }

  async lastCode() {
    return codeIn((await this.mail(/sign-in code/)).at(-1));
  }

  async followLink(password = PASSWORD) {
    await this.do(choosePassword, {
      token: await this.lastLinkToken(),
      password,
      confirmPassword: password,
    });
    return this;
  }

  async givePassword(fields = {}) {
    await this.do(signIn, { email: this.email, password: PASSWORD, ...fields });
    return this;
  }

  async signIn(fields = {}) {
    await this.givePassword(fields);
    await this.do(enterCode, { code: await this.lastCode() });
    return this;
  }
}

/** A world that lasts for the test file, or for the `describe` that calls this. */
export function useWorld() {
  const world = new World();
  beforeAll(() => world.start());
  afterAll(() => world.stop());
  return world;
}

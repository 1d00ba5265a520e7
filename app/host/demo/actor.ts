import { randomUUID } from "node:crypto";
import type { Operation } from "~/access/model/operation";
import { FreshCodeNeeded, NotSignedIn } from "~/access/model/problems";
import type { Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { enterCode } from "~/identity/enter-code.server";
import { signIn } from "~/identity/sign-in.server";
import { choosePassword } from "~/onboarding/choose-password.server";
import { deliverNext } from "~/outbox/mail/delivery.server";
import { createLog } from "../log";

export const DEMO_PASSWORD = "fictional ledger marmalade";

/** The demo's people, its clock and its post: all that their history is played out with. */
export class Stage {
  readonly runtime: Runtime;
  readonly #inbox = new Map<string, string[]>();
  #seed = 1;
  readonly #log = createLog("silent");

  constructor(
    runtime: Runtime,
    public now: Date,
  ) {
    this.runtime = { ...runtime, clock: () => this.now };
  }

  /** A whole number below `sides`, from a fixed sequence (Park and Miller's generator). */
  roll(sides: number): number {
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    return this.#seed % sides;
  }

  pick<Item>(items: Item[]): Item | undefined {
    return items[this.roll(items.length)];
  }

  pass(minutes: number): void {
    this.now = new Date(this.now.getTime() + minutes * 60_000);
  }

  /** Empties the queue, so that the mail of the past is not sent when the portal starts. */
  async deliverMail(): Promise<void> {
    const keep = async ({
      recipient,
      message,
    }: {
      recipient: string;
      message: { text: string };
    }): Promise<void> => {
      this.#inbox.set(recipient, [message.text, ...(this.#inbox.get(recipient) ?? [])]);
    };
    while (await deliverNext(this.runtime, keep, this.#log));
  }

  async readMail(recipient: string, pattern: RegExp): Promise<string> {
    await this.deliverMail();
    const found = pattern.exec(this.#inbox.get(recipient)?.join("\n") ?? "")?.[1];
    if (!found) throw new Error(`No mail to ${recipient} matches ${pattern}`);
    return found;
  }
}

/** A fictional person, who does everything through the pipeline as a real one would. */
export class Actor {
  #sessionToken: string | undefined;

  constructor(
    private readonly stage: Stage,
    readonly email: string,
  ) {}

  /** Runs an operation and confirms its review, signing in first whenever the portal asks. */
  async do<Result>(
    operation: Operation<Result>,
    input: object = {},
    idempotencyKey?: string,
  ): Promise<Result> {
    try {
      return await this.#perform(operation, input, idempotencyKey);
    } catch (error) {
      if (!(error instanceof NotSignedIn || error instanceof FreshCodeNeeded)) throw error;
      await this.#signIn();
      return this.#perform(operation, input, idempotencyKey);
    }
  }

  async followLink(): Promise<this> {
    const token = await this.stage.readMail(this.email, /\/password\/([\w-]+)/);
    await this.do(choosePassword, {
      token,
      password: DEMO_PASSWORD,
      confirmPassword: DEMO_PASSWORD,
    });
    return this;
  }

  async #signIn(): Promise<void> {
    this.#sessionToken = (
      await this.#perform(signIn, { email: this.email, password: DEMO_PASSWORD })
    ).session?.token;
    const code = await this.stage.readMail(this.email, /^(\d{6})$/m);
    this.#sessionToken = (await this.#perform(enterCode, { code })).session?.token;
  }

  #perform<Result>(
    operation: Operation<Result>,
    input: object,
    idempotencyKey?: string,
  ): Promise<Result> {
    const call = {
      idempotencyKey,
      input,
      requestId: randomUUID(),
      networkAddress: "127.0.0.1",
      sessionToken: this.#sessionToken,
      confirmation: {},
    };
    return perform(operation, call, this.stage.runtime);
  }
}

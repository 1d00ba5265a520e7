import { randomUUID } from "node:crypto";
import type { Operation } from "~/access/operation.server";
import { perform } from "~/access/pipeline.server";
import type { Runtime } from "~/access/runtime";
import { choosePassword } from "~/identity/choose-password.server";
import { enterCode } from "~/identity/enter-code.server";
import { signIn } from "~/identity/sign-in.server";
import { deliverNext } from "~/mail/delivery.server";
import { createLog } from "../log";

export const DEMO_PASSWORD = "fictional ledger marmalade";

/** The demo's people, its clock and its post: all that their history is played out with. */
export class Stage {
  readonly runtime: Runtime;
  readonly #inbox = new Map<string, string[]>();
  readonly #log = createLog("silent");

  constructor(
    runtime: Runtime,
    public now: Date,
  ) {
    this.runtime = { ...runtime, clock: () => this.now };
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

  /** Runs an operation, confirming its review. */
  do<Result>(operation: Operation<Result>, input: object = {}): Promise<Result> {
    const call = {
      input,
      requestId: randomUUID(),
      networkAddress: "127.0.0.1",
      sessionToken: this.#sessionToken,
      confirmation: {},
    };
    return perform(operation, call, this.stage.runtime);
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

  async signIn(): Promise<this> {
    this.#sessionToken = (
      await this.do(signIn, { email: this.email, password: DEMO_PASSWORD })
    ).session?.token;
    const code = await this.stage.readMail(this.email, /^(\d{6})$/m);
    this.#sessionToken = (await this.do(enterCode, { code })).session?.token;
    return this;
  }
}

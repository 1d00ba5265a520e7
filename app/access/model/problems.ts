/** Every way in which an operation can say no. Anything else that is thrown is our own fault. */
export abstract class Problem extends Error {
  abstract readonly status: number;

  constructor(
    /** Stable, for programs. The message is for people. */
    readonly code: string,
    message: string,
    /** Messages that belong beside a field, by the field's name. */
    readonly fields: Record<string, string> = {},
  ) {
    super(message);
  }
}

const beside = (field: string | undefined, message: string): Record<string, string> =>
  field ? { [field]: message } : {};

export class InvalidInput extends Problem {
  readonly status = 400;
  constructor(fields: Record<string, string>) {
    super("invalid-input", "Some of what was entered needs another look.", fields);
  }
}

/** A business rule says no. Nothing that the operation did is kept. */
export class Refusal extends Problem {
  readonly status = 400;
  constructor(code: string, message: string, field?: string) {
    super(code, message, beside(field, message));
  }
}

/** A refused password or code: the one refusal that commits, so that it is counted and audited. */
export class FailedAttempt extends Refusal {}

/** A stranger's account cannot take this amount. Why not is its holder's secret. */
export class PayeeRefusal extends Refusal {
  constructor() {
    const message = "The receiving account cannot take this transfer. Check it with the payee.";
    super("payee-cannot-take", message, "toAccountNumber");
  }
}

export class OutOfDate extends Refusal {
  constructor(what: string) {
    super("out-of-date", `${what} has changed since you opened this form, so nothing was saved.`);
  }
}

export class NotSignedIn extends Problem {
  readonly status = 401;
  constructor() {
    super("not-signed-in", "Sign in to continue.");
  }
}

export class BadKey extends Problem {
  readonly status = 401;
}

export class CodeNeeded extends Problem {
  readonly status = 401;
  constructor() {
    super("code-needed", "Enter your sign-in code to continue.");
  }
}

export class FreshCodeNeeded extends Problem {
  readonly status = 401;
  constructor() {
    super("fresh-code-needed", "This needs a code from the last ten minutes.");
  }
}

export type Shortfall =
  "password-expired" | "second-factor-needed" | "authenticator-needed" | "passkey-needed";

/** The caller's login does not meet a bank's policy, and they can mend that themselves. */
export class FallsShort extends Problem {
  readonly status = 403;
  constructor(
    override readonly code: Shortfall,
    message: string,
  ) {
    super(code, message);
  }
}

/** The caller knows that the record exists, so they may know why the answer is no. */
export class Forbidden extends Problem {
  readonly status = 403;
}

/** What is out of reach and what does not exist must look the same. */
export class NotFound extends Problem {
  readonly status = 404;
  constructor(field?: string) {
    const fields = beside(field, "This is not available to you. Choose another.");
    super("not-found", "There is nothing here, or it is not yours to see.", fields);
  }
}

export class TooLarge extends Problem {
  readonly status = 413;
  constructor(what: string, limit: string, field?: string) {
    const message = `${what} can be at most ${limit}.`;
    super("too-large", message, beside(field, message));
  }
}

export class TooOften extends Problem {
  readonly status = 429;
  constructor(
    what: string,
    readonly retryAfterSeconds: number,
  ) {
    const minutes = Math.ceil(retryAfterSeconds / 60);
    const wait =
      retryAfterSeconds <= 5 ? "a few seconds" : `${minutes} minute${minutes === 1 ? "" : "s"}`;
    super("too-often", `${what} Try again in ${wait}.`);
  }
}

import { STATUS_CODES } from "node:http";
import { BadKey, Problem, TooOften } from "~/access/model/problems";
import { AwaitingApproval } from "~/access/run/four-eyes.server";
import type { Download } from "~/files/download";
import type { Arrival } from "./load-context";
import { outageOf } from "./outage.server";

const CONFLICTS = [
  "idempotency-key-reused",
  "out-of-date",
  "name-taken",
  "email-taken",
  "status-unchanged",
];

export class WrongMethod extends Problem {
  readonly status = 405;

  constructor(
    method: string,
    readonly allowed: string[],
  ) {
    super("wrong-method", `This address does not take ${method}.`);
  }
}

export interface ApiAnswer {
  status: number;
  headers: Record<string, string>;
  body: string | Download["body"];
}

export function json(
  status: number,
  value: unknown,
  headers: Record<string, string> = {},
): ApiAnswer {
  return {
    status,
    headers: { "Content-Type": "application/json", ...headers },
    body: JSON.stringify(value),
  };
}

export function problemAnswer(error: unknown, { requestId, log }: Arrival): ApiAnswer {
  if (error instanceof AwaitingApproval) return json(202, { approvalId: error.approvalId });

  const problem = (
    status: number,
    details: { code: string; detail: string; fields?: object | undefined },
    headers: Record<string, string> = {},
  ): ApiAnswer =>
    json(
      status,
      { type: "about:blank", title: STATUS_CODES[status], status, ...details, requestId },
      { "Content-Type": "application/problem+json", ...headers },
    );

  if (error instanceof Problem) {
    const { code, message: detail, status } = error;
    const fields =
      status === 400 && Object.keys(error.fields).length > 0 ? error.fields : undefined;
    return problem(
      CONFLICTS.includes(code) ? 409 : status,
      { code, detail, fields },
      headersFor(error),
    );
  }
  log.error({ err: error }, "request failed");
  const outage = outageOf(error);
  return outage
    ? problem(503, outage, { "Retry-After": "5" })
    : problem(500, { code: "our-fault", detail: "The fault is ours, and it has been logged." });
}

function headersFor(problem: Problem): Record<string, string> {
  if (problem instanceof TooOften) return { "Retry-After": String(problem.retryAfterSeconds) };
  if (problem instanceof WrongMethod) return { Allow: problem.allowed.join(", ") };
  return problem instanceof BadKey ? { "WWW-Authenticate": "Bearer" } : {};
}

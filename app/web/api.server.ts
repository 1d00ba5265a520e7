import { type IncomingHttpHeaders, STATUS_CODES } from "node:http";
import { z } from "zod";
import { AwaitingApproval } from "~/access/four-eyes.server";
import { perform } from "~/access/pipeline.server";
import {
  BadKey,
  InvalidInput,
  NotFound,
  Problem,
  Refusal,
  TooLarge,
  TooOften,
} from "~/access/problems";
import type { Call } from "~/access/runtime";
import type { Endpoint } from "~/api/endpoint";
import { endpointsAt } from "~/api/endpoints.server";
import { keyProofOf } from "~/api/key-proof.server";
import { API_ROOT, PLAIN_AMOUNT, successStatus } from "~/api/openapi.server";
import type { Download } from "~/files/download";
import { isDatabaseAway } from "~db/connection";
import { isCursor } from "~db/paging";
import { byName } from "./call.server";
import { fileAnswer } from "./download.server";
import type { Arrival } from "./load-context";
import type { BodyLimit } from "./read-form.server";
import { readBody } from "./read-form.server";

const BODY_LIMIT: BodyLimit = {
  bytes: 256 * 1024,
  refusal: () => new TooLarge("A request's body", "256 KiB"),
};
const CONFLICTS = [
  "idempotency-key-reused",
  "out-of-date",
  "name-taken",
  "email-taken",
  "status-unchanged",
];
const PROOF_FIELDS = ["key", "signature"];

class WrongMethod extends Problem {
  readonly status = 405;

  constructor(
    method: string,
    readonly allowed: string[],
  ) {
    super("wrong-method", `This address does not take ${method}.`);
  }
}

export interface ApiRequest {
  method: string;
  /** The path and query exactly as they were sent, which is what a signature covers. */
  target: string;
  headers: IncomingHttpHeaders;
  body: AsyncIterable<Uint8Array> | Uint8Array[];
}

export interface ApiAnswer {
  status: number;
  headers: Record<string, string>;
  body: string | Download["body"];
}

/** Answers everything under /api/v1. It reads no cookie. */
export function answerApi(request: ApiRequest, arrival: Arrival): Promise<ApiAnswer> {
  return answer(request, arrival).catch((error: unknown) => problemAnswer(error, arrival));
}

function json(status: number, value: unknown, headers: Record<string, string> = {}): ApiAnswer {
  return {
    status,
    headers: { "Content-Type": "application/json", ...headers },
    body: JSON.stringify(value),
  };
}

async function answer(request: ApiRequest, arrival: Arrival): Promise<ApiAnswer> {
  const { runtime, requestId, networkAddress, origin } = arrival;
  const url = runtime.site.publicUrl + request.target;
  const { pathname, searchParams: query } = new URL(url);
  const candidates = endpointsAt(pathname.slice(API_ROOT.length));
  const { endpoint, inPath } =
    candidates.find((one) => one.endpoint.method === request.method) ?? {};
  if (candidates.length === 0) throw new NotFound();
  if (!endpoint)
    throw new WrongMethod(
      request.method,
      candidates.map((one) => one.endpoint.method),
    );

  const headers = Object.fromEntries(
    Object.entries(request.headers).map(([name, value]) => [name, String(value)]),
  );
  const body = await readBody(headers["content-length"], request.body, BODY_LIMIT);
  const key = await keyProofOf({ method: request.method, url, headers, body }, runtime.vault);
  if (!key)
    throw new BadKey("no-key", "Sign the request with a site key, or send a service key's token.");

  const given =
    endpoint.method === "GET"
      ? byName([...query].filter(([name]) => !PROOF_FIELDS.includes(name)))
      : jsonObjectIn(body);
  // A service that is given only an address often cannot set a header either.
  const { idempotencyKey: inBody, ...others } = given;
  const isCallback = query.has("signature");
  const idempotencyKey =
    headers["idempotency-key"] ?? (isCallback && typeof inBody === "string" ? inBody : undefined);
  if (endpoint.movesMoney && !idempotencyKey)
    throw new Refusal(
      "no-idempotency-key",
      "Whatever can move money needs an Idempotency-Key header.",
    );

  const input = { ...checkedFields(endpoint, isCallback ? others : given), ...inPath };
  const fetchSite = headers["sec-fetch-site"];
  const call: Call = {
    input,
    key,
    idempotencyKey,
    requestId,
    networkAddress,
    origin,
    fetchSite,
    confirmation: {},
  };
  const result = await perform(endpoint.operation, call, runtime);

  if ("write" in endpoint.answer)
    return {
      status: 200,
      ...fileAnswer(endpoint.operation, endpoint.answer.write, result, call, runtime),
    };
  const { schema, present } = endpoint.answer;
  return json(
    successStatus(endpoint),
    schema.parse(JSON.parse(JSON.stringify(present(result)))),
    // The pipeline has just checked the origin against the key's list.
    key.kind === "public" && origin ? { "Access-Control-Allow-Origin": origin } : {},
  );
}

function jsonObjectIn(body: Buffer): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch (error) {
    throw new Refusal("malformed-json", `The body is not JSON in UTF-8. ${Object(error).message}`);
  }
  if (typeof parsed !== "object" || parsed === null || Array.isArray(parsed))
    throw new Refusal("malformed-json", "The body must be a JSON object.");
  return { ...parsed };
}

/** A program gets none of a form's forgiveness: a misspelt field or a float would go unnoticed. */
function checkedFields(
  { fields, operation }: Endpoint,
  given: Record<string, unknown>,
): Record<string, unknown> {
  const faults = Object.keys(given)
    .filter((name) => !fields.includes(name))
    .slice(0, 20)
    .map((name) => [name, `There is no such field. This takes: ${fields.join(", ") || "none"}.`]);
  const { amount } = given;
  if (
    amount !== undefined &&
    fields.includes("amount") &&
    !(typeof amount === "string" && PLAIN_AMOUNT.test(amount))
  ) {
    faults.push(["amount", 'Send a decimal string such as "12.50", and never a JSON number.']);
  }
  if (fields.includes("after") && given.after !== undefined && !isCursor(given.after))
    faults.push(["after", "Send the last page's `next`, exactly as it was given."]);
  for (const field of fields) {
    // A page drops a filter that it cannot read. A program would take the whole list for the matches.
    const schema = operation.input.shape[field];
    const fault =
      schema instanceof z.ZodCatch && z.safeParse(schema.unwrap(), given[field]).error?.issues[0];
    if (fault) faults.push([field, fault.message]);
  }
  if (faults.length > 0) throw new InvalidInput(Object.fromEntries(faults));
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
}

function problemAnswer(error: unknown, { requestId, log }: Arrival): ApiAnswer {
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
  return isDatabaseAway(error)
    ? problem(
        503,
        { code: "database-away", detail: "The database cannot be reached just now." },
        { "Retry-After": "5" },
      )
    : problem(500, { code: "our-fault", detail: "The fault is ours, and it has been logged." });
}

function headersFor(problem: Problem): Record<string, string> {
  if (problem instanceof TooOften) return { "Retry-After": String(problem.retryAfterSeconds) };
  if (problem instanceof WrongMethod) return { Allow: problem.allowed.join(", ") };
  return problem instanceof BadKey ? { "WWW-Authenticate": "Bearer" } : {};
}

import { STATUS_CODES } from "node:http";
import type { LoaderFunctionArgs } from "@remix-run/node";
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
import { ENDPOINTS, endpointsAt } from "~/api/endpoints.server";
import { keyProofOf } from "~/api/key-proof.server";
import { describeApi, PLAIN_AMOUNT, successStatus } from "~/api/openapi.server";
import { isDatabaseAway } from "~db/connection";
import { isCursor } from "~db/paging";
import { byName } from "./call.server";
import { fileResponse } from "./download.server";
import { throughPipeline } from "./handlers.server";
import type { Visit } from "./load-context";
import { loaderFor } from "./page.server";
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
}

/** The loader and the action of everything under /api/v1. It reads no cookie. */
export const api = throughPipeline(
  ENDPOINTS.map(({ operation }) => operation),
  (args: LoaderFunctionArgs): Promise<Response> =>
    answer(args).catch((error: unknown) => problemResponse(error, args.context)),
);

export const apiDescription = loaderFor(describeApi, async (description) =>
  Response.json(description),
);

async function answer({ request, params, context }: LoaderFunctionArgs): Promise<Response> {
  const { runtime, requestId, networkAddress, origin } = context;
  const candidates = endpointsAt(`/${params["*"]}`);
  const { endpoint, inPath } =
    candidates.find((one) => one.endpoint.method === request.method) ?? {};
  if (candidates.length === 0) throw new NotFound();
  if (!endpoint) {
    context.setHeader("Allow", candidates.map((one) => one.endpoint.method).join(", "));
    throw new WrongMethod("wrong-method", `This address does not take ${request.method}.`);
  }

  const body = await readBody(request, BODY_LIMIT);
  const url = runtime.site.publicUrl + context.target;
  const key = await keyProofOf(
    { method: request.method, url, headers: request.headers, body },
    runtime.vault,
  );
  if (!key)
    throw new BadKey("no-key", "Sign the request with a site key, or send a service key's token.");

  const query = new URL(url).searchParams;
  const given =
    endpoint.method === "GET"
      ? byName([...query].filter(([name]) => !PROOF_FIELDS.includes(name)))
      : jsonObjectIn(body);
  // A service that is given only an address often cannot set a header either.
  const { idempotencyKey: inBody, ...others } = given;
  const isCallback = query.has("signature");
  const idempotencyKey =
    request.headers.get("Idempotency-Key") ??
    (isCallback && typeof inBody === "string" ? inBody : undefined);
  if (endpoint.movesMoney && !idempotencyKey)
    throw new Refusal(
      "no-idempotency-key",
      "Whatever can move money needs an Idempotency-Key header.",
    );

  const input = { ...checkedFields(endpoint, isCallback ? others : given), ...inPath };
  const fetchSite = request.headers.get("Sec-Fetch-Site") ?? undefined;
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

  // The pipeline has just checked the origin against the key's list.
  if (key.kind === "public" && origin) context.setHeader("Access-Control-Allow-Origin", origin);
  if ("write" in endpoint.answer)
    return fileResponse(endpoint.operation, endpoint.answer.write, result, call, runtime);
  const { schema, present } = endpoint.answer;
  return Response.json(schema.parse(JSON.parse(JSON.stringify(present(result)))), {
    status: successStatus(endpoint),
  });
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

function problemResponse(error: unknown, { requestId, log, setHeader }: Visit): Response {
  if (error instanceof AwaitingApproval)
    return Response.json({ approvalId: error.approvalId }, { status: 202 });
  if (error instanceof TooOften) setHeader("Retry-After", String(error.retryAfterSeconds));
  if (error instanceof BadKey) setHeader("WWW-Authenticate", "Bearer");

  const respond = (
    status: number,
    details: { code: string; detail: string; fields?: object | undefined },
  ): Response =>
    Response.json(
      { type: "about:blank", title: STATUS_CODES[status], status, ...details, requestId },
      { status, headers: { "Content-Type": "application/problem+json" } },
    );

  if (error instanceof Problem) {
    const { code, message: detail, status } = error;
    const fields =
      status === 400 && Object.keys(error.fields).length > 0 ? error.fields : undefined;
    return respond(CONFLICTS.includes(code) ? 409 : status, { code, detail, fields });
  }
  log.error({ err: error }, "request failed");
  if (!isDatabaseAway(error))
    return respond(500, {
      code: "our-fault",
      detail: "The fault is ours, and it has been logged.",
    });
  setHeader("Retry-After", "5");
  return respond(503, {
    code: "database-away",
    detail: "The database cannot be reached just now.",
  });
}

import type { IncomingHttpHeaders } from "node:http";
import { BadKey, NotFound, Refusal, TooLarge } from "~/access/model/problems";
import type { Call } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import type { Endpoint } from "~/api/endpoint";
import { endpointsAt } from "~/api/endpoints.server";
import { keyProofOf } from "~/api/key-proof.server";
import { API_ROOT, successStatus } from "~/api/openapi.server";
import { type ApiAnswer, json, problemAnswer, WrongMethod } from "./api-answers.server";
import { checkedFields, jsonObjectIn } from "./api-input.server";
import { byName } from "./call.server";
import { fileAnswer } from "./download.server";
import type { Arrival } from "./load-context";
import type { BodyLimit } from "./read-form.server";
import { readBody } from "./read-form.server";

const BODY_LIMIT: BodyLimit = {
  bytes: 256 * 1024,
  refusal: () => new TooLarge("A request's body", "256 KiB"),
};
const PROOF_FIELDS = ["key", "signature"];

function limitOf({ largeBody }: Endpoint): BodyLimit {
  if (!largeBody) return BODY_LIMIT;
  const { what, mebibytes } = largeBody;
  return { bytes: mebibytes * 1024 * 1024, refusal: () => new TooLarge(what, `${mebibytes} MiB`) };
}

export interface ApiRequest {
  method: string;
  /** The path and query exactly as they were sent, which is what a signature covers. */
  target: string;
  headers: IncomingHttpHeaders;
  body: AsyncIterable<Uint8Array> | Uint8Array[];
}

/** Answers everything under /api/v1. It reads no cookie. */
export function answerApi(request: ApiRequest, arrival: Arrival): Promise<ApiAnswer> {
  return answer(request, arrival).catch((error: unknown) => problemAnswer(error, arrival));
}

async function answer(request: ApiRequest, arrival: Arrival): Promise<ApiAnswer> {
  const { runtime, requestId, networkAddress, origin, answered } = arrival;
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
  const body = await readBody(headers["content-length"], request.body, limitOf(endpoint));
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
    answered,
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

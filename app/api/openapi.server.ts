import { z } from "zod";
import { labelOf } from "~/access/model/roles";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { PLAIN_AMOUNT } from "~/values/typed-amount";
import { version } from "../../package.json";
import type { Endpoint } from "./endpoint";
import { ENDPOINTS } from "./endpoints.server";
import * as resource from "./resources";

export const API_ROOT = "/api/v1";

type Schema = z.core.JSONSchema.JSONSchema;

function schemaOf(schema: z.ZodType, io: "input" | "output"): Schema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return rest;
}

/** The operation's own input schema, as far as this endpoint exposes it. */
function inputOf({ operation, fields }: Endpoint): {
  properties: Record<string, Schema>;
  required: string[];
} {
  const { properties = {}, required = [] } = schemaOf(operation.input, "input");
  const own = (field: string): Schema =>
    field === "amount"
      ? {
          type: "string",
          pattern: PLAIN_AMOUNT.source,
          description: "A decimal string, never a JSON number.",
        }
      : Object(properties[field]);
  return {
    properties: Object.fromEntries(fields.map((field) => [field, own(field)])),
    required: required.filter(
      (field) =>
        fields.includes(field) && !operation.input.shape[field].safeParse(undefined).success,
    ),
  };
}

const inJson = (schema: object): object => ({ "application/json": { schema } });

const PROBLEMS = {
  400: "The input is bad, or a business rule says no.",
  401: "The key or its proof is missing or bad.",
  403: "The key lacks the permission or is used from the wrong place, or a suspension stands in the way.",
  404: "There is no such record within the key's reach.",
  409: "It conflicts with what is there, or with an earlier use of its idempotency key.",
  413: "The body is over 256 KiB, or for a batch over 1 MiB.",
  429: "Too many requests. Wait for as long as Retry-After says.",
};

function problemsAt({ method, operation }: Endpoint): (keyof typeof PROBLEMS)[] {
  return [
    ...([400, 401, 403, 429] as const),
    ...(operation.references.length > 0 ? ([404] as const) : []),
    ...(method === "GET" ? [] : ([409, 413] as const)),
  ];
}

const problemResponse = (description: string): object => ({
  description,
  content: { "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } } },
});

const TAGS: Record<string, string> = {
  branches: "The bank's branches.",
  "account-types": "What the bank offers: savings, fixed deposits and loans.",
  customers: "The bank's own records of people.",
  "identity-documents": "What customers have proved who they are with.",
  accounts: "Accounts, their holders, their money and their statements.",
  "standing-orders": "Transfers that are made on later days.",
  payments: "Payments to other banks.",
  loans: "A loan's life, by the id of its account.",
  arrears: "Loans that are late.",
  holds: "Money that is set aside.",
  cheques: "Cheques that have been taken at the counter.",
  chart: "The bank's chart of accounts.",
  journals: "Entries in the bank's own books.",
  "trial-balance": "Every balance of the chart.",
  approvals: "Calls that wait for a second person.",
  public: "What a bank's website may show to anyone.",
};

const tagOf = ({ path }: Endpoint): string | undefined => path.split("/")[1];

function describe(endpoint: Endpoint): object {
  const { id, method, path, summary, operation, movesMoney, answer } = endpoint;
  const { properties, required } = inputOf(endpoint);
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string", format: "uuid" },
  }));
  const inQuery =
    method === "GET"
      ? Object.entries(properties).map(([name, schema]) => ({
          name,
          in: "query",
          required: required.includes(name),
          schema,
        }))
      : [];
  // Null is taken as left out, so that what was read can be sent back.
  const inBody = Object.fromEntries(
    Object.entries(properties).map(([name, schema]) => [
      name,
      required.includes(name) ? schema : { anyOf: [schema, { type: "null" }] },
    ]),
  );
  const inHeader = movesMoney
    ? [
        {
          name: "Idempotency-Key",
          in: "header",
          required: true,
          schema: { type: "string", minLength: 1, maxLength: 255 },
        },
      ]
    : [];

  return {
    operationId: id,
    tags: [tagOf(endpoint)],
    summary,
    description: `Needs the permission “${labelOf(operation.permission ?? "")}”.`,
    security: path.startsWith("/public/") ? [{ public: [] }] : [{ site: [] }, { service: [] }],
    parameters: [...inPath, ...inQuery, ...inHeader],
    ...(method !== "GET" && {
      requestBody: {
        required: true,
        content: inJson({
          type: "object",
          properties: inBody,
          required,
          additionalProperties: false,
        }),
      },
    }),
    responses: {
      [successStatus(endpoint)]: {
        description: "Done.",
        content:
          "schema" in answer
            ? inJson(schemaOf(answer.schema, "output"))
            : { [answer.contentType]: {} },
      },
      ...(operation.approvable && {
        202: {
          description: "Nothing has moved: it waits for a second person.",
          content: inJson(schemaOf(resource.held, "output")),
        },
      }),
      ...Object.fromEntries(
        problemsAt(endpoint).map((status) => [status, problemResponse(PROBLEMS[status])]),
      ),
      default: problemResponse("A problem, as RFC 9457 describes."),
    },
  };
}

export function successStatus({ method, path }: Endpoint): number {
  return method === "POST" && !path.endsWith("/status") ? 201 : 200;
}

function documentFor(publicUrl: string): object {
  const paths: Record<string, object> = {};
  for (const endpoint of ENDPOINTS)
    paths[endpoint.path] = {
      ...paths[endpoint.path],
      [endpoint.method.toLowerCase()]: describe(endpoint),
    };
  return {
    openapi: "3.1.0",
    info: { title: "Counterfoil", version, license: { name: "MIT", identifier: "MIT" } },
    tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
    servers: [{ url: publicUrl + API_ROOT }],
    paths,
    components: {
      schemas: { Problem: schemaOf(resource.problem, "output") },
      securitySchemes: {
        site: {
          type: "apiKey",
          in: "header",
          name: "Signature",
          description:
            "An RFC 9421 signature with HMAC-SHA256, sent with Signature-Input and, unless it is a GET, Content-Digest.",
        },
        service: { type: "http", scheme: "bearer" },
        public: { type: "apiKey", in: "query", name: "key" },
      },
    },
  };
}

const skip = openToAnyone("The API's description is public.");

export const describeApi = loginOperation({
  name: "site.describe-api",
  skip,
  reads: true,
  input: z.object({}),
  run: async ({ site }) => documentFor(site.publicUrl),
});

export const viewApiReference = loginOperation({
  name: "site.view-api-reference",
  skip,
  reads: true,
  input: z.object({}),
  run: async ({ site }) => ({
    root: site.publicUrl + API_ROOT,
    endpoints: ENDPOINTS.map((endpoint) => {
      const { method, path, summary, operation, movesMoney, answer } = endpoint;
      const { properties, required } = inputOf(endpoint);
      return {
        method,
        path,
        summary,
        movesMoney,
        permission: labelOf(operation.permission ?? ""),
        input: Object.entries(properties)
          .map(
            ([name, schema]) => `${name}${required.includes(name) ? "" : "?"}: ${sketch(schema)}`,
          )
          .join("\n"),
        answer: "schema" in answer ? sketch(schemaOf(answer.schema, "output")) : answer.contentType,
      };
    }),
  }),
});

/** A schema in a few words, in the manner of a TypeScript type. */
function sketch(schema: Schema, indent = ""): string {
  const { properties, items, anyOf, enum: choices, type, format } = schema;
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(" | ");
  if (anyOf) return anyOf.map((one) => sketch(one, indent)).join(" | ");
  if (items) return `${sketch(Object(items), indent)}[]`;
  if (!properties) return format ?? [type ?? "number"].flat().join(" | ");
  const members = Object.entries(properties).map(
    ([name, inner]) => `${indent}  ${name}: ${sketch(Object(inner), `${indent}  `)}\n`,
  );
  return `{\n${members.join("")}${indent}}`;
}

import { z } from "zod";
import { labelOf } from "~/access/model/roles";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { version } from "../../package.json";
import type { Endpoint } from "./endpoint";
import { ENDPOINTS } from "./endpoints.server";
import * as resource from "./resources";

export const API_ROOT = "/api/v1";

/** Stricter than a form's amounts: digits, and at most one point. */
export const PLAIN_AMOUNT = /^\d+(\.\d+)?$/;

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

function describe(endpoint: Endpoint): object {
  const { method, path, summary, operation, movesMoney, answer } = endpoint;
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
      ...(movesMoney && {
        202: {
          description: "Nothing has moved: it waits for a second person.",
          content: inJson(schemaOf(resource.held, "output")),
        },
      }),
      default: {
        description: "A problem, as RFC 9457 describes.",
        content: {
          "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } },
        },
      },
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
    info: { title: "Counterfoil", version },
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

import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { z } from "zod";
import { PERMISSIONS } from "~/access/model/roles";
import { describeApi } from "~/api/openapi.server";
import { commandLine } from "~/host/commands";
import { settingsSchema } from "~/host/settings";
import { WEBHOOK_EVENTS } from "~/outbox/webhooks/events.server";
import { operationsBehind } from "~/web/handlers.server";
import { scripts } from "../../package.json";
import { servedRoutes } from "./routes";

const MIGRATIONS = new URL("../../db/migrations/", import.meta.url);

/**
 * All that people and programs can rely on, one fact a line. A later release may add lines, and
 * must keep every one.
 */
export async function promises() {
  return [
    ...migrations(),
    ...Object.keys(scripts)
      .filter((name) => !name.startsWith("pre"))
      .map((name) => `npm run ${name}`),
    ...commands(commandLine({}), "command"),
    ...takes("setting", schemaOf(settingsSchema)),
    ...PERMISSIONS.map((name) => `permission ${name}`),
    ...WEBHOOK_EVENTS.map((name) => `webhook ${name}`),
    ...(await servedRoutes()).flatMap(addresses).sort(),
    ...api(await describeApi.run({ site: { publicUrl: "" } }, {})),
  ];
}

/** Those of an earlier release's lines that no longer hold. To require less than it did is allowed. */
export function brokenAmong(promised, current) {
  const requirements = (line) => /^(.*) requires \[(.*)]$/.exec(line)?.slice(1);
  const requiredNow = new Map(current.map(requirements).filter(Boolean));
  const kept = new Set(current);
  return promised.filter((line) => {
    const [where, before] = requirements(line) ?? [];
    if (!requiredNow.has(where)) return !kept.has(line);
    return requiredNow
      .get(where)
      .split(",")
      .some((field) => field && !before.split(",").includes(field));
  });
}

function migrations() {
  return readdirSync(MIGRATIONS).map((file) => {
    const text = readFileSync(new URL(file, MIGRATIONS), "utf8").replaceAll("\r\n", "\n");
    return `migration ${file} ${createHash("sha256").update(text).digest("hex")}`;
  });
}

function commands(parent, prefix) {
  return parent.commands.flatMap((command) => {
    const name = `${prefix} ${command.name()}`;
    const required = [
      ...command.registeredArguments.filter(({ required }) => required).map((one) => one.name()),
      ...command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long),
    ];
    return [
      `${name} requires [${required}]`,
      ...command.options.map(({ long }) => `${name} takes ${long}`),
      ...commands(command, name),
    ];
  });
}

function addresses({ id, path = "", module }) {
  return Object.entries({ GET: module.loader, POST: module.action }).flatMap(([method, handler]) =>
    [...(handler ? operationsBehind(handler) : [])].flatMap(([intent, operation]) => {
      const address = `${method} /${path}${intent && ` (${intent})`}`;
      return [`${address} is ${id}`, ...takes(address, schemaOf(operation.input))];
    }),
  );
}

function schemaOf(input) {
  const schema = z.toJSONSchema(input, { io: "input", unrepresentable: "any" });
  const isRequired = (field) => !input.shape[field].safeParse(undefined).success;
  return { ...schema, required: Object.keys(input.shape).filter(isRequired) };
}

function takes(where, { properties = {}, required = [] }) {
  const choicesOf = (schema) => schema.enum ?? schema.anyOf?.flatMap(choicesOf) ?? [];
  return [
    `${where} requires [${required.toSorted()}]`,
    ...Object.entries(properties).flatMap(([field, schema]) => [
      `${where} takes ${field}`,
      ...choicesOf(schema).map((choice) => `${where} takes ${field}=${choice}`),
    ]),
  ];
}

function api({ paths, components }) {
  const endpoints = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, one]) => [`API ${method.toUpperCase()} ${path}`, one]),
  );
  return [
    ...gives("API problem", components.schemas.Problem),
    ...endpoints.flatMap(
      ([where, { operationId, security, parameters, requestBody, responses }]) => [
        ...(operationId ? [`${where} is ${operationId}`] : []),
        ...security.map((scheme) => `${where} accepts a ${Object.keys(scheme)} key`),
        ...takes(`${where} parameters`, {
          properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
          required: parameters.filter(({ required }) => required).map(({ name }) => name),
        }),
        ...takes(`${where} body`, requestBody?.content["application/json"].schema ?? {}),
        ...Object.entries(responses)
          .filter(([status]) => status.startsWith("2"))
          .flatMap(([status, { content }]) =>
            Object.entries(content).flatMap(([type, { schema }]) =>
              schema ? gives(`${where} ${status} body`, schema) : `${where} ${status} is ${type}`,
            ),
          ),
      ],
    ),
  ];
}

function gives(where, { type, properties = {}, required = [], items, anyOf, enum: choices = [] }) {
  return [
    `${where} is ${type ?? anyOf?.map((one) => one.type).join(" or ")}`,
    ...choices.map((choice) => `${where} may be ${choice}`),
    ...(items ? gives(`${where}[]`, items) : []),
    ...Object.entries(properties ?? {}).flatMap(([name, schema]) =>
      gives(`${where}.${name}${required.includes(name) ? "" : "?"}`, schema),
    ),
    ...(anyOf ?? []).flatMap((one) => (one.properties ? gives(where, one).slice(1) : [])),
  ];
}

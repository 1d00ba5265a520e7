import type { z } from "zod";
import type { Operation } from "~/access/model/operation";
import type { FileWriter } from "~/files/download";

/** One address of the API, and the operation behind it. */
export interface Endpoint {
  /** What generated clients call it, so it never changes. */
  id: string;
  method: "GET" | "POST" | "PUT";
  /** Under /api/v1, with each input that it holds in braces. */
  path: string;
  summary: string;
  operation: Operation;
  /** The operation's inputs that the query or the body may give. */
  fields: string[];
  /** It can move money, so it needs an `Idempotency-Key`. */
  movesMoney: boolean;
  /** Where it takes a larger body than others do. */
  largeBody?: { what: string; mebibytes: number };
  answer:
    | { schema: z.ZodType; present(result: unknown): unknown }
    | { contentType: string; write: FileWriter<unknown> };
}

// These steer a page, and mean nothing to a program.
const PAGE_FIELDS = ["before", "seenStatus", "sort", "compareWith", "saveAs"];

function endpoint(
  id: string,
  route: string,
  summary: string,
  operation: Operation,
  answer: Endpoint["answer"],
  leftOut: string[] = [],
): Endpoint {
  const [method, path = ""] = route.split(" ") as [Endpoint["method"], string];
  const fields = Object.keys(operation.input.shape).filter(
    (field) => !path.includes(`{${field}}`) && ![...PAGE_FIELDS, ...leftOut].includes(field),
  );
  return { id, method, path, summary, operation, fields, movesMoney: operation.idempotent, answer };
}

/** For an input that only this operation's page has a use for. */
export function without(field: string, whole: Endpoint): Endpoint {
  return { ...whole, fields: whole.fields.filter((one) => one !== field) };
}

export function jsonEndpoint<Result>(
  id: string,
  route: `${Endpoint["method"]} /${string}`,
  summary: string,
  operation: Operation<Result>,
  schema: z.ZodType,
  present: (result: Result) => unknown = (result) => result,
): Endpoint {
  return endpoint(id, route, summary, operation, {
    schema,
    present: (result) => present(result as Result),
  });
}

export function fileEndpoint<Result>(
  id: string,
  route: `GET /${string}`,
  summary: string,
  operation: Operation<Result>,
  contentType: string,
  write: FileWriter<Result>,
): Endpoint {
  return endpoint(
    id,
    route,
    summary,
    operation,
    { contentType, write: write as FileWriter<unknown> },
    ["afterLine", "lastLine"],
  );
}

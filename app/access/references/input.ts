import type { z } from "zod";
import type { Rules } from "../model/operation";
import { InvalidInput } from "../model/problems";
import type { Call } from "../model/runtime";

/** Parses the input, or names the first fault of every field at once. */
export function parseFields<Schema extends z.ZodType>(
  schema: Schema,
  raw: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(raw);
  if (parsed.success) return parsed.data;

  const fields: Record<string, string> = {};
  for (const { path, message, code } of parsed.error.issues) {
    // A form names a whole list. A program is told which of its records is meant.
    const isInRecord =
      typeof path[1] === "number" && (path.length > 2 || code === "unrecognized_keys");
    fields[isInRecord ? path.join(".") : String(path[0] ?? "")] ??= message;
  }
  throw new InvalidInput(fields);
}

/** A job's input, parsed once however many steps ask for it. */
export function inputOf(job: {
  operation: Rules;
  call: Call;
  input?: Record<string, unknown>;
}): Record<string, unknown> {
  job.input ??= parseFields(job.operation.input, job.call.input);
  return job.input;
}

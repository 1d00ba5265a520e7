import type { z } from "zod";
import { InvalidInput } from "../model/problems";

/** Parses the input, or names the first fault of every field at once. */
export function parseFields<Schema extends z.ZodType>(
  schema: Schema,
  raw: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(raw);
  if (parsed.success) return parsed.data;

  const fields: Record<string, string> = {};
  for (const { path, message } of parsed.error.issues) fields[String(path[0] ?? "")] ??= message;
  throw new InvalidInput(fields);
}

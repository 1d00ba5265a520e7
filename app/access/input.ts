import type { Rules } from "./operation.server";
import { InvalidInput } from "./problems";

/** Parses the input, or names the first fault of every field at once. */
export function parseInput(operation: Rules, raw: unknown): Record<string, unknown> {
  const parsed = operation.input.safeParse(raw);
  if (parsed.success) return parsed.data;

  const fields: Record<string, string> = {};
  for (const { path, message } of parsed.error.issues) fields[path.join(".")] ??= message;
  throw new InvalidInput(fields);
}

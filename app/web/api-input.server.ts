import { z } from "zod";
import { InvalidInput, Refusal } from "~/access/model/problems";
import type { Endpoint } from "~/api/endpoint";
import { PLAIN_AMOUNT } from "~/values/typed-amount";
import { isCursor } from "~db/paging";

export function jsonObjectIn(body: Buffer): Record<string, unknown> {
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
export function checkedFields(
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

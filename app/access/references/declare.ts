import { z } from "zod";
import type { Reference, Relation } from "../model/chain";
import type { RecordKind } from "../model/records.server";
import type { Activity } from "../model/suspension-rules";

interface Options {
  activity?: Activity;
  /** Shown when the field is left empty. */
  missing?: string;
}

// Unlike a map, a registry also knows the copy that `.refine()` or `.describe()` makes of a schema.
const declared = z.registry<Omit<Reference, "field"> | { reason: string }>();

function declare(kind: RecordKind, relation: Relation, options: Options): z.ZodString {
  const missing = options.missing ?? "Choose one.";
  const schema = z.string({ error: missing }).trim().toLowerCase().min(1, missing);
  declared.add(schema, { kind, relation, activity: options.activity });
  return schema;
}

/** A record that the operation acts on. The caller needs the permission on a link of its chain. */
export function ref(kind: RecordKind, options: Options = {}): z.ZodString {
  return declare(kind, "subject", options);
}

/** A record that the operation only points to. It must be in the same bank. */
export function mention(kind: RecordKind, options: Options = {}): z.ZodString {
  return declare(kind, "mention", options);
}

/** A record that any bank shows in the directory, such as a branch to apply at. */
export function listed(
  kind: "bank" | "branch" | "account-type",
  options: Options = {},
): z.ZodString {
  return declare(kind, "listed", options);
}

/** An account at any bank, by its number. It needs no permit, and is locked and must take money. */
export function payee<Schema extends z.ZodType<string>>(accountNumber: Schema): Schema {
  // A copy, since the same schema may serve elsewhere as a plain number.
  const schema = accountNumber.clone();
  declared.add(schema, { kind: "payee", relation: "outside", activity: "money-in" });
  return schema;
}

/** A field that is an account's number whenever it comes out as a string, and then needs the permit. */
export function maybeAccount<Schema extends z.ZodType>(
  schema: Schema,
  activityBy: Reference["activityBy"],
): Schema {
  const copy = schema.clone();
  declared.add(copy, { kind: "account-number", relation: "subject", activityBy });
  return copy;
}

/** An id that is no reference, with the reason why it is safe without the pipeline's checks. */
export function exempt<Schema extends z.ZodType>(schema: Schema, reason: string): Schema {
  declared.add(schema, { reason });
  return schema;
}

const ID_FIELD = /^ids?$|Ids?$/;

/** Lists an input's references. Throws, and so stops the program, on an id that nothing checks. */
export function referencesIn(operationName: string, input: z.ZodObject): Reference[] {
  const refuse = (field: string): never => {
    throw new Error(
      `${operationName}: "${field}" must be a top-level ref() or mention(), or be exempt().`,
    );
  };

  return Object.entries<z.core.$ZodType>(input.shape).flatMap(([field, schema]) => {
    const declaration = declared.get(schema instanceof z.ZodOptional ? schema.unwrap() : schema);
    if (declaration) return "kind" in declaration ? [{ field, ...declaration }] : [];
    if (ID_FIELD.test(field) || hidesId(schema)) refuse(field);
    return [];
  });
}

/** Looks through arrays, unions, pipes and inner objects, where the pipeline would not. */
function hidesId(part: unknown): boolean {
  if (Array.isArray(part)) return part.some(hidesId);
  if (!(part instanceof z.ZodType)) return false;

  const declaration = declared.get(part);
  if (declaration) return "kind" in declaration;
  if (part instanceof z.ZodUUID) return true;
  if (!(part instanceof z.ZodObject)) return Object.values(part.def).some(hidesId);
  return Object.entries<z.core.$ZodType>(part.shape).some(
    ([field, schema]) => hidesId(schema) || (ID_FIELD.test(field) && !declared.get(schema)),
  );
}

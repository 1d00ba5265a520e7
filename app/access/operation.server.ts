import { z } from "zod";
import type { Caller } from "./model/caller";
import { mainChain } from "./model/chain";
import type { BankContext, Context, JobContext, ListContext } from "./model/context";
import type { Operation, Rules, Skip } from "./model/operation";
import { isPermission, type Permission } from "./model/roles";
import type { Activity } from "./model/suspension-rules";
import { referencesIn } from "./references/declare";
import { named } from "./run/catalogue.server";
import { bankContext, listContext } from "./run/context.server";

interface Definition<Input extends z.ZodObject, Handed, Result> {
  name: string;
  input: Input;
  run(context: Handed & { input: z.output<Input> }): Promise<Result>;
}

interface Permitted {
  /** The name is the permission, unless this borrows another's: a form shares its action's. */
  permission?: Permission;
}

interface Readable {
  /** Runs in a read-only transaction, takes no lock and may answer a GET. */
  reads?: true;
  /** Needs a code from the last ten minutes. */
  sensitive?: true;
}

/** A use case within one bank: on the records that its input refers to, or else on the bank. */
export function operation<Input extends z.ZodObject, Result>(
  definition: Definition<Input, BankContext, Result> &
    Permitted &
    Readable & {
      activity?: Activity | ((input: z.output<Input>) => Activity);
      /** Honours an idempotency key. The result must survive JSON. */
      idempotent?: true;
      /** May ask for a second person, as all that is idempotent may. The same holds for its result. */
      approvable?: true;
      /** For a brief one that refers to accounts alone: concurrent calls of one bank share a transaction. */
      travelsInSets?: true;
      locksAlso?(input: z.output<Input>): string[];
    },
): Operation<Result> {
  const { activity = definition.reads ? "view" : "edit", locksAlso } = definition;
  const permission = permissionOf(definition);
  return named({
    ...rulesOf(definition, "record", permission),
    idempotent: definition.idempotent ?? false,
    approvable: definition.approvable ?? definition.idempotent ?? false,
    travelsInSets: definition.travelsInSets ?? false,
    locksAlso: locksAlso && ((input) => locksAlso(input as z.output<Input>)),
    activity: (input) =>
      typeof activity === "string" ? activity : activity(input as z.output<Input>),
    run: (context, { input, actor, chains, confinement }) =>
      definition.run(
        Object.assign(
          bankContext(
            listContext(context, checked(actor), permission),
            confinement,
            checked(mainChain(chains)),
            chains,
          ),
          { input: input as z.output<Input> },
        ),
      ),
  });
}

/** The page of a form that needs no data, shown only to those who could submit it. */
export function emptyFormFor(permission: Permission): Operation<object> {
  return operation({
    name: `${permission}.form`,
    permission,
    reads: true,
    input: z.object({}),
    run: async () => ({}),
  });
}

/** A read across everything on which the caller holds the permission. It must apply `scope`. */
export function listOperation<Input extends z.ZodObject, Result>(
  definition: Definition<Input, ListContext, Result> & Permitted,
): Operation<Result> {
  const permission = permissionOf(definition);
  return named({
    ...rulesOf({ ...definition, reads: true }, "list", permission),
    run: (context, { input, actor }) =>
      definition.run({
        ...listContext(context, checked(actor), permission),
        input: input as z.output<Input>,
      }),
  });
}

type CallerIf<Skipped> = { caller: "caller" extends keyof Skipped ? Caller | null : Caller };

/** A use case about a login rather than a bank. It can reach credentials, and no bank's records. */
export function loginOperation<
  Input extends z.ZodObject,
  Skipped extends Skip & { permit: string },
  Result,
>(
  definition: Definition<Input, Context & CallerIf<Skipped>, Result> & Readable & { skip: Skipped },
): Operation<Result> {
  return {
    ...rulesOf(definition, "login", null),
    skip: definition.skip,
    run: (context, { input, caller }) =>
      definition.run({
        ...context,
        ...({ caller } as CallerIf<Skipped>),
        input: input as z.output<Input>,
      }),
  };
}

/** A use case of the platform's operator. Like a login's, it can reach no bank's records. */
export function platformOperation<Input extends z.ZodObject, Result>(
  definition: Definition<Input, Context & { caller: Caller }, Result> & Readable,
): Operation<Result> {
  return {
    ...rulesOf(definition, "login", "platform.operate"),
    run: (context, { input, caller }) =>
      definition.run({ ...context, caller: checked(caller), input: input as z.output<Input> }),
  };
}

/** A use case for the command line, and for no request. */
export function hostOperation<Input extends z.ZodObject, Result>(
  definition: Definition<Input, Context, Result>,
): Operation<Result> {
  const skip = openToAnyone("Whoever can run commands on the host can already read its database.");
  return { ...loginOperation({ ...definition, skip }), hostOnly: true };
}

/** Work that the host does in one bank's books, such as the day close. No suspension stops it. */
export function bankJob<Input extends z.ZodObject, Result>(
  definition: Definition<Input, JobContext, Result>,
): Operation<Result> {
  return {
    ...rulesOf(definition, "job", null),
    skip: openToAnyone("It is the host's own work, which no request can ask for."),
    hostOnly: true,
    activity: () => "upkeep",
    run: (context, { input, chains }) =>
      definition.run({
        ...context,
        bank: checked(mainChain(chains)).bank,
        input: input as z.output<Input>,
      }),
  };
}

/** For the pages that anyone may use, such as signing in. */
export function openToAnyone(reason: string): Required<Skip> {
  return { caller: reason, network: reason, proof: reason, viewing: reason, permit: reason };
}

function rulesOf(
  { name, input, reads, sensitive }: { name: string; input: z.ZodObject } & Readable,
  kind: Rules["kind"],
  permission: Permission | null,
): Rules {
  return {
    name,
    kind,
    permission,
    input,
    references: referencesIn(name, input),
    reads: reads ?? false,
    idempotent: false,
    approvable: false,
    travelsInSets: false,
    sensitive: sensitive ?? false,
    hostOnly: false,
    skip: {},
    activity: () => (reads ? "view" : "edit"),
  };
}

function permissionOf({ name, permission }: { name: string } & Permitted): Permission {
  const wanted = permission ?? name;
  if (isPermission(wanted)) return wanted;
  throw new Error(`${name}: no role in roles.ts implies this permission.`);
}

function checked<Value>(value: Value | null | undefined): Value {
  if (!value) throw new Error("An operation was reached without passing the pipeline's checks.");
  return value;
}

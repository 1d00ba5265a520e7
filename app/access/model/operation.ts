import type { z } from "zod";
import type { Confinement } from "~db/tenant";
import type { Caller } from "./caller";
import type { Chain, Reference } from "./chain";
import type { Context } from "./context";
import type { Person } from "./person";
import type { Permission } from "./roles";
import type { Activity } from "./suspension-rules";

/** Checks that an operation leaves out, each with its reason. */
export interface Skip {
  caller?: string;
  network?: string;
  proof?: string;
  /** It concerns the real caller, even while they view as somebody else. */
  viewing?: string;
  permit?: string;
}

/** All that the pipeline's checks know of an operation. */
export interface Rules {
  name: string;
  kind: "record" | "list" | "login" | "job";
  permission: Permission | null;
  input: z.ZodObject;
  references: Reference[];
  reads: boolean;
  idempotent: boolean;
  /** It may be stored for a second person. */
  approvable: boolean;
  /** Calls of one bank may share a transaction. */
  travelsInSets: boolean;
  /** The numbers of accounts that it reads for itself, which are locked with its references. */
  locksAlso?: ((input: Record<string, unknown>) => string[]) | undefined;
  sensitive: boolean;
  hostOnly: boolean;
  skip: Skip;
  activity(input: Record<string, unknown>): Activity;
}

/** What the checks have established by the time that an operation runs. */
export interface Cleared {
  input: Record<string, unknown>;
  caller: Caller | null;
  actor: Person | null;
  chains: Chain[];
  confinement: Confinement;
}

export interface Operation<Result = unknown> extends Rules {
  run(context: Context, cleared: Cleared): Promise<Result>;
}

type Sent<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Sent<Value[Key]> }
    : Value;

/** An operation's result as a page receives it, with times as text. */
export type ResultOf<Of> = Of extends Operation<infer Result> ? Sent<Result> : never;

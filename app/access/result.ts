import type { Operation } from "./operation.server";

type Sent<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Key in keyof Value]: Sent<Value[Key]> }
    : Value;

/** An operation's result as a page receives it, with times as text. */
export type ResultOf<Of> = Of extends Operation<infer Result> ? Sent<Result> : never;

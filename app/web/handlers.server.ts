import type { Operation } from "~/access/model/operation";

/** By the intent that a form posts. A page's, and a lone form's, is the empty one. */
type Operations = ReadonlyMap<string, Operation>;

const operationsByHandler = new WeakMap<object, Operations>();

/** Marks a loader or action as one that the adapters in this folder made. */
export function throughPipeline<Handler extends object>(
  operations: [intent: string, Operation][],
  handler: Handler,
): Handler {
  operationsByHandler.set(handler, new Map(operations));
  return handler;
}

/** Empty for a handler that bypasses the pipeline. */
export function operationsBehind(handler: object): Operations {
  return operationsByHandler.get(handler) ?? new Map();
}

import type { Operation } from "~/access/model/operation";

const operationsByHandler = new WeakMap<object, Operation[]>();

/** Marks a loader or action as one that the adapters in this folder made. */
export function throughPipeline<Handler extends object>(
  operations: Operation[],
  handler: Handler,
): Handler {
  operationsByHandler.set(handler, operations);
  return handler;
}

/** Empty for a handler that bypasses the pipeline. */
export function operationsBehind(handler: object): Operation[] {
  return operationsByHandler.get(handler) ?? [];
}

import type { Operation } from "../model/operation";

const operations = new Map<string, Operation>();

/** Lists an operation, so that a stored request or a question can name it. */
export function named<Result>(operation: Operation<Result>): Operation<Result> {
  operations.set(operation.name, operation);
  return operation;
}

export function operationNamed(name: string): Operation | undefined {
  return operations.get(name);
}

export function namedOperations(): Operation[] {
  return [...operations.values()];
}

import { randomUUID } from "node:crypto";
import type { Call } from "~/access/model/runtime";

/** A call that the host makes itself. `source` stands in the audit trail where an address would. */
export function hostCall(source: string, input: object, requestId: string = randomUUID()): Call {
  return { input, requestId, networkAddress: source, fromHost: true };
}

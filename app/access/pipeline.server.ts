import { confine } from "~db/tenant";
import { Trail } from "./audit.server";
import { checkCaller, checkProof, findCaller } from "./caller.server";
import { resolveChains } from "./chains.server";
import { once } from "./idempotency.server";
import { parseFields } from "./input";
import type { Operation } from "./operation.server";
import { meterPayeeLookup } from "./payee-lookups.server";
import { checkPermit } from "./permits";
import { checkOrigin } from "./request";
import type { Call, Runtime } from "./runtime";
import { checkSuspension } from "./suspension";
import { inTransaction, tenantOf } from "./transaction.server";

/** The one way in which an operation runs. Each step returns, or throws a `Problem`. */
export async function perform<Result>(
  operation: Operation<Result>,
  call: Call,
  runtime: Runtime,
): Promise<Result> {
  checkOrigin(operation, call, runtime.site);

  const caller = await findCaller(runtime.db, call.sessionToken, runtime.clock());
  checkCaller(operation, caller);
  checkProof(operation, caller);

  const input = parseFields(operation.input, call.input);
  const trail = new Trail(operation, call, caller);

  try {
    // The checks share the change's transaction and locks, so no freeze can slip between them.
    return await inTransaction({ operation, call, trail }, runtime, async (db, contextAt) => {
      const chains = await resolveChains(db, operation, input, caller);
      trail.concerns(chains);
      checkPermit(operation, caller, chains);

      const confinement = await confine(db, tenantOf(operation, caller));
      const now = runtime.clock();

      // A repeat is answered before suspension is looked at: what it asks for has happened.
      return once(db, { operation, caller, key: call.idempotencyKey, input, now }, async () => {
        checkSuspension(operation, caller, chains, input);

        const result = await operation.run(contextAt(now), { input, caller, chains, confinement });
        if (!operation.reads) await trail.write(db, "done", now);
        return result;
      });
    });
  } catch (error) {
    await trail.writeIfDenial(runtime.db, error, runtime.clock());
    await meterPayeeLookup(runtime, operation, caller, input, error);
    throw error;
  }
}

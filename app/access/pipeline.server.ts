import { confine } from "~db/tenant";
import { Trail } from "./audit.server";
import { checkCaller, checkProof, checkRecentProof, findCaller } from "./caller.server";
import { resolveChains } from "./chains.server";
import type { Outcome } from "./four-eyes.server";
import { AwaitingApproval, SecondPerson } from "./four-eyes.server";
import { once } from "./idempotency.server";
import { parseFields } from "./input";
import type { Job } from "./job.server";
import { contextFor } from "./job.server";
import { checkKeyUse, findKeyHolder } from "./keys.server";
import { checkNetwork } from "./networks.server";
import type { Operation } from "./operation.server";
import { meterPayeeLookup } from "./payee-lookups.server";
import { checkPermit } from "./permits";
import { checkPolicy } from "./policy";
import { checkOrigin } from "./request";
import type { Call, Runtime } from "./runtime";
import { checkSuspension } from "./suspension";
import type { Transaction } from "./transaction.server";
import { inTransaction, tenantOf } from "./transaction.server";
import { actorFor } from "./viewing.server";

/** The one way in which an operation runs. Each step returns, or throws a `Problem`. */
export async function perform<Result>(
  operation: Operation<Result>,
  call: Call,
  runtime: Runtime,
): Promise<Result> {
  checkOrigin(operation, call, runtime.site);

  const key = await findKeyHolder(runtime, operation, call);
  const caller = key ? null : await findCaller(runtime.db, call, runtime.clock());
  checkCaller(operation, key ?? caller);
  const trail = new Trail(operation, call, key ?? caller);

  try {
    if (key) checkKeyUse(key, call);
    else {
      checkNetwork(operation, caller, call);
      checkProof(operation, caller);
    }
    const actor = key ?? actorFor(operation, caller, call, runtime.clock());
    await meterPayeeLookup(runtime, operation, actor, call);
    const job = { operation, call, caller, actor, trail, approved: false };

    const outcome = await inTransaction(operation, trail, runtime, (transaction) =>
      checkAndRun(job, transaction),
    );
    if ("approvalId" in outcome) throw new AwaitingApproval(outcome.approvalId);
    await trail.writeIfViewing(runtime.db, actor, runtime.clock());
    return outcome.result;
  } catch (error) {
    // After the rollback, so that the record survives it. Behind a public key is any stranger.
    if (key?.key.kind !== "public") await trail.writeIfDenial(runtime.db, error, runtime.clock());
    throw error;
  }
}

/** These checks share the change's transaction and locks, so no freeze can slip between them. */
async function checkAndRun<Result>(
  job: Job<Result>,
  transaction: Transaction,
): Promise<Outcome<Result>> {
  const { operation, call, caller, actor, trail } = job;
  const { db, runtime } = transaction;

  const input = parseFields(operation.input, call.input);
  const chains = await resolveChains(db, operation, input, actor);
  trail.concerns(chains);
  const now = runtime.clock();

  checkPolicy(operation, caller, chains, now);
  checkPermit(operation, actor, chains);
  checkRecentProof(operation, caller);
  const confinement = await confine(db, tenantOf(operation, actor, chains));

  // A repeat is answered before suspension is looked at: what it asks for has happened.
  return once(db, { operation, actor, key: call.idempotencyKey, input, now }, async () => {
    checkSuspension(operation, actor, chains, input);

    const secondPerson = new SecondPerson(actor, job.approved);
    const context = contextFor(job, transaction, { now, secondPerson, confinement, checkAndRun });
    const outcome = await secondPerson.supervise(db, { operation, call, chains, now }, () =>
      operation.run(context, { input, caller, actor, chains, confinement }),
    );
    if ("approvalId" in outcome) trail.audit({ awaitsApproval: outcome.approvalId });
    if (!operation.reads) await trail.write(db, "done", now);
    return outcome;
  });
}

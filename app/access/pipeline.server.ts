import { confine } from "~db/tenant";
import { checkKeyUse, findKeyHolder } from "./caller/keys.server";
import { checkNetwork } from "./caller/networks.server";
import { checkOrigin } from "./caller/origin";
import { checkCaller, checkProof, checkRecentProof, findCaller } from "./caller/sessions.server";
import { checkPermit } from "./checks/permits";
import { checkPolicy } from "./checks/policy";
import { checkSuspension } from "./checks/suspension";
import { actorFor } from "./checks/viewing.server";
import type { Operation } from "./model/operation";
import type { Call, Runtime } from "./model/runtime";
import { resolveChains } from "./references/chains.server";
import { parseFields } from "./references/input";
import { meterPayeeLookup } from "./references/payee-lookups.server";
import { Trail } from "./run/audit.server";
import type { Outcome } from "./run/four-eyes.server";
import { AwaitingApproval, SecondPerson } from "./run/four-eyes.server";
import { once } from "./run/idempotency.server";
import type { Job } from "./run/job.server";
import { contextFor } from "./run/job.server";
import type { Transaction } from "./run/transaction.server";
import { inTransaction, tenantOf } from "./run/transaction.server";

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

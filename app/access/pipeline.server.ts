import { confine } from "~db/tenant";
import { checkKeyUse, findKeyHolder } from "./caller/keys.server";
import { checkNetwork } from "./caller/networks.server";
import { checkOrigin } from "./caller/origin";
import { confirmRights } from "./caller/revocations.server";
import { checkCaller, checkProof, checkRecentProof, findCaller } from "./caller/sessions.server";
import { claimsOf, claimsOfUnknown, claimsOfUpload, withinShare } from "./caller/shares.server";
import { checkApprover } from "./checks/approver";
import { checkPermit, mayView } from "./checks/permits";
import { checkPasskeyStandsIn, checkPolicy } from "./checks/policy";
import { checkUnrelated } from "./checks/related";
import { checkSuspension } from "./checks/suspension";
import { actorFor } from "./checks/viewing.server";
import type { Caller, KeyHolder } from "./model/caller";
import type { Operation } from "./model/operation";
import { NotSignedIn } from "./model/problems";
import type { Call, Runtime } from "./model/runtime";
import { resolveChains } from "./references/chains.server";
import { inputOf } from "./references/input";
import { checkPayeeCounted, meteringPayee } from "./references/payee-lookups.server";
import { Trail } from "./run/audit.server";
import type { Transact } from "./run/convoy.server";
import type { Outcome } from "./run/four-eyes.server";
import { AwaitingApproval, Supervisor } from "./run/four-eyes.server";
import { once } from "./run/idempotency.server";
import { runInSets, type SetUpCall } from "./run/in-their-names.server";
import type { Job } from "./run/job.server";
import { contextFor } from "./run/job.server";
import { lanesOf } from "./run/lanes.server";
import type { Settled } from "./run/set.server";
import type { Transaction } from "./run/transaction.server";
import { inHopefulTransaction, inTransaction, tenantOf } from "./run/transaction.server";

/** The one way in which an operation runs. Each step returns, or throws a `Problem`. */
export async function perform<Result>(
  operation: Operation<Result>,
  call: Call,
  runtime: Runtime,
): Promise<Result> {
  checkOrigin(operation, call, runtime.site);

  const lanes = operation.travelsInSets ? lanesOf(runtime.events, checkAndRun) : null;
  // Found only once, since a signed request's nonce is spent by that.
  let identity: Identity | undefined;

  async function alone(): Promise<Result> {
    const known = identity ?? (await identifyInShare(operation, call, runtime));
    lanes?.noteCaller(call, known.key ?? known.caller);
    checkCaller(operation, known.key ?? known.caller);
    const transact =
      lanes && call.confirmation && call.idempotencyKey ? inHopefulTransaction : inTransaction;
    return withinShare(runtime, call, claimsOf(known.key ?? known.caller, call), (own) =>
      performAs(known, operation, call, own, (job) =>
        transact(operation, job.trail, own, (transaction) => checkAndRun(job, transaction)),
      ),
    );
  }

  async function together(ofSet: Runtime, transact: Transact, now: Date): Promise<Result> {
    identity = await identify(operation, call, ofSet, now);
    checkCaller(operation, identity.key ?? identity.caller);
    return performAs(identity, operation, call, ofSet, transact);
  }

  // A review changes nothing, so it gains nothing from a set.
  if (!lanes || !call.confirmation) return alone();
  return (await lanes.join({ call, runtime, alone, together })) as Result;
}

/** For the host: makes calls that people have set up beforehand, in their names and on their rights of today. */
export function performInTheirNames(
  calls: SetUpCall[],
  bankId: string,
  runtime: Runtime,
): Promise<Settled[]> {
  return runInSets(calls, bankId, runtime, checkAndRun);
}

/** For reading a large body, which is held in memory: no stranger's is, and only two of anybody's. */
export async function whileUploading<Body>(
  operation: Operation,
  call: Call,
  runtime: Runtime,
  read: () => Promise<Body>,
): Promise<Body> {
  const { key, caller } = await identifyInShare(operation, call, runtime);
  const sender = key ?? caller;
  if (!sender) throw new NotSignedIn();
  return withinShare(runtime, call, claimsOfUpload(sender), read);
}

interface Identity {
  key: KeyHolder | null;
  caller: Caller | null;
}

async function identify(
  operation: Operation,
  call: Call,
  runtime: Runtime,
  now = runtime.clock(),
): Promise<Identity> {
  const key = await findKeyHolder(runtime, operation, call, now);
  return { key, caller: key ? null : await findCaller(runtime.db, call, now) };
}

function identifyInShare(operation: Operation, call: Call, runtime: Runtime): Promise<Identity> {
  return withinShare(runtime, call, claimsOfUnknown(call), (own) => identify(operation, call, own));
}

async function performAs<Result>(
  { key, caller }: Identity,
  operation: Operation<Result>,
  call: Call,
  runtime: Runtime,
  transact: Transact,
): Promise<Result> {
  const trail = new Trail(operation, call, runtime.vault, key ?? caller);

  try {
    if (key) checkKeyUse(key, call);
    else {
      checkNetwork(operation, caller, call);
      checkProof(operation, caller);
    }
    const actor = key ?? actorFor(operation, caller, call, runtime.clock());
    const job: Job = { operation, call, caller, actor, trail, approver: null };

    const outcome = await meteringPayee(runtime, job, transact);
    if ("approvalId" in outcome) throw new AwaitingApproval(outcome);
    await trail.writeIfViewing(runtime.db, actor, runtime.clock());
    return outcome.result as Result;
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
  const { db, runtime, find, keys } = transaction;

  const input = inputOf(job);
  const chains = await resolveChains(find, operation, input, actor);
  trail.concerns(chains);
  const now = runtime.clock();

  checkPolicy(operation, caller, chains, now);
  checkPermit(operation, actor, chains);
  checkPasskeyStandsIn(operation, caller);
  checkRecentProof(operation, caller);
  checkPayeeCounted(job, chains, (payee) => mayView(actor, payee));
  const confinement = await confine(db, tenantOf(operation, actor, chains));

  // A repeat is answered before the remaining checks: what it asks for has happened.
  return once(keys, { operation, actor, key: call.idempotencyKey, input, now }, async () => {
    checkUnrelated(operation, actor, chains, input);
    checkApprover(job.approver, chains);
    checkSuspension(operation, actor, chains, input);

    const supervisor = new Supervisor({ operation, call, actor, chains, confinement, now });
    const context = contextFor(job, transaction, { now, supervisor, confinement, checkAndRun });
    const outcome = await supervisor.run(db, () =>
      operation.run(context, { input, caller, actor, chains, confinement }),
    );
    if ("approvalId" in outcome) trail.audit({ awaitsApproval: outcome.approvalId });
    if (!operation.reads) await trail.write(db, "done", now);
    if (operation.approvable || job.signedBy) await confirmRights(db, actor);
    return outcome;
  });
}

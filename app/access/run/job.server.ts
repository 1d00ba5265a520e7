import type { Confinement } from "~db/tenant";
import type { Caller } from "../model/caller";
import type { Context, StoredRequest } from "../model/context";
import type { Operation } from "../model/operation";
import type { Person } from "../model/person";
import { Refusal } from "../model/problems";
import type { Call } from "../model/runtime";
import { payeeMeter } from "../references/payee-lookups.server";
import { Trail } from "./audit.server";
import { operationNamed } from "./catalogue.server";
import type { Outcome, Supervisor } from "./four-eyes.server";
import type { Transaction } from "./transaction.server";

/** One call on its way through the pipeline, once its caller is known. */
export interface Job<Result = unknown> {
  operation: Operation<Result>;
  call: Call;
  /** Null for a stranger, and for a stored request that is being carried out. */
  caller: Caller | null;
  actor: Person | null;
  trail: Trail;
  /** The second person who has approved this very call. */
  approver: Person | null;
  /** What a stored request or a standing order brings with it. */
  signedBy?: string[] | undefined;
  wasApproved?: boolean;
  /** Once it has been parsed. */
  input?: Record<string, unknown>;
  /** Its payee has not been counted, in the hope that the caller may see it. */
  hopesToSeePayee?: boolean;
}

interface Stage {
  now: Date;
  supervisor: Supervisor;
  confinement: Confinement;
  checkAndRun(job: Job, transaction: Transaction): Promise<Outcome<unknown>>;
}

export function contextFor(
  { call, trail, actor, approver, input, ...brought }: Job,
  transaction: Transaction,
  { now, supervisor, confinement, checkAndRun }: Stage,
): Context {
  const { db, runtime, announced } = transaction;
  const { networkAddress, userAgent, browserToken, inViewWindow } = call;

  async function carryOut({
    operation: name,
    fields,
    reviewDigest,
    requester,
    signedBy,
  }: StoredRequest): Promise<unknown> {
    const operation = operationNamed(name);
    if (!operation)
      throw new Refusal("unknown-operation", "This request can no longer be carried out.");
    const stored = {
      ...call,
      input: fields,
      key: undefined,
      idempotencyKey: undefined,
      confirmation: { digest: reviewDigest },
    };
    const ownTrail = new Trail(operation, stored, runtime.vault, requester);
    ownTrail.audit({ approvedBy: actor?.id });

    const job = {
      operation,
      call: stored,
      caller: null,
      actor: requester,
      trail: ownTrail,
      approver: signedBy ? null : actor,
      signedBy,
    };
    const outcome = await confinement.lifted(() => checkAndRun(job, transaction));
    return "result" in outcome ? outcome.result : null;
  }

  return {
    db,
    now,
    vault: runtime.vault,
    site: runtime.site,
    client: { networkAddress, userAgent, browserToken, inViewWindow },
    audit: trail.audit,
    review: (review) => supervisor.review(review),
    askSecondPerson: (reason, amountMinor) => supervisor.askSecondPerson(reason, amountMinor),
    approver,
    wasApproved: brought.wasApproved ?? false,
    // A holder signs for nobody but themselves, whatever they send.
    signedBy:
      brought.signedBy ?? (actor?.bank && Array.isArray(input?.signedBy) ? input.signedBy : []),
    askSignatures: (need) => supervisor.askSignatures(need),
    isProvedRecently: brought.caller?.provedRecently ?? true,
    carryOut,
    payeesOf: (person) => payeeMeter({ db, vault: runtime.vault }, confinement, person),
    progress: async (share) => call.onProgress?.(share),
    announce: (announcement) => announced.add(announcement),
  };
}

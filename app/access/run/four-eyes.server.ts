import type { Database } from "~db/connection";
import { savepoint } from "~db/shared-transaction";
import type { Confinement } from "~db/tenant";
import { asksSecondPerson } from "../model/bank";
import { type Chain, mainChain } from "../model/chain";
import type { SignatureNeed, WaitingCall } from "../model/context";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Refusal } from "../model/problems";
import type { Review } from "../model/review";
import type { Call } from "../model/runtime";
import { digestOf, isConfirmed, reviewNeeded, type Wait } from "./review.server";

/** A call that is stored for a colleague's approval, or else for another holder's signature. */
export interface Held {
  approvalId: string;
  isSignature?: true;
}

/** Ends a call that has been put before a second person. Nothing has changed yet. */
export class AwaitingApproval extends Error {
  readonly approvalId: string;
  readonly address: string;

  constructor({ approvalId, isSignature }: Held) {
    super("This is waiting for a second person's approval.");
    this.approvalId = approvalId;
    this.address = `/${isSignature ? "signatures" : "approvals"}/${approvalId}`;
  }
}

export type Outcome<Result> = { result: Result } | Held;

class TooMuchForOne extends Error {
  constructor(
    reason: string,
    readonly amountMinor: bigint,
    readonly signature?: SignatureNeed,
  ) {
    super(reason);
  }

  get wait(): Wait {
    return this.signature
      ? {
          warnings: [`${this.message} Nothing moves until another of you has signed.`],
          confirmLabel: "Sign, and ask for the second",
        }
      : {
          warnings: [
            `${this.message} It needs a second person's approval. Nothing moves until then, so handle no cash yet.`,
          ],
          confirmLabel: "Ask for approval",
        };
  }
}

interface Supervised {
  operation: Rules;
  call: Call;
  actor: Person | null;
  chains: Chain[];
  confinement: Confinement;
  now: Date;
}

const unsigned = ({ reason }: SignatureNeed): Refusal =>
  new Refusal("two-signatures-needed", reason, "signedBy");

/** Sees one call through its review and, if it is too much for one person, to a second. */
export class Supervisor {
  #review: Review | null = null;
  /** Staff have yet to name two who have signed. */
  #unsigned: SignatureNeed | null = null;
  readonly #mayWait: boolean;
  readonly #isStaff: boolean;

  constructor(private readonly supervised: Supervised) {
    const { operation, actor, chains } = supervised;
    this.#isStaff = Boolean(actor?.bank);
    this.#mayWait =
      operation.approvable &&
      (this.#isStaff ||
        chains.some((chain) => chain.relation === "subject" && chain.twoSignAboveMinor));
  }

  /** What may have to wait goes on unconfirmed, as a dry run, so that the review can say if it would. */
  review(review: Review): void {
    this.#review = review;
    const { call } = this.supervised;
    if (!this.#mayWait && !isConfirmed(review, call)) throw reviewNeeded(review, call);
  }

  askSecondPerson(reason: string, amountMinor: bigint): never {
    if (!this.#mayWait) throw new Refusal("approval-needed", `${reason} It needs approval.`);
    throw new TooMuchForOne(reason, amountMinor);
  }

  askSignatures(need: SignatureNeed): void {
    if (!this.#mayWait || !this.#review) throw unsigned(need);
    if (!this.#isStaff) throw new TooMuchForOne(need.reason, need.amountMinor, need);
    this.#unsigned = need;
  }

  /** Runs the operation. If it asks for a second person, undoes all that it did and stores the call. */
  async run<Result>(db: Database, work: () => Promise<Result>): Promise<Outcome<Result>> {
    if (!this.#mayWait) return { result: await work() };
    const { actor, chains } = this.supervised;
    const chain = mainChain(chains);
    const mayUndo = chain && (!this.#isStaff || asksSecondPerson(chain.bank));
    const undo = mayUndo ? await savepoint(db) : null;

    let result: Result;
    try {
      result = await work();
    } catch (error) {
      // What is refused only after the review is told only to those who confirm.
      if (error instanceof Refusal) this.#requireConfirmation();
      if (!(error instanceof TooMuchForOne && this.#review && actor && chain && undo)) throw error;
      this.#requireConfirmation(error.wait);
      await undo();
      return this.#store(db, chain, this.#waiting(actor, chain, this.#review, error), error);
    }
    this.#requireConfirmation();
    return { result };
  }

  #requireConfirmation(wait?: Wait): void {
    const [{ call }, review, need] = [this.supervised, this.#review, this.#unsigned];
    if (!review) return;
    // A page is shown the review again, with the signers to tick. A program is refused.
    if (need && call.confirmation && !call.confirmation.digest) throw unsigned(need);
    if (need)
      throw reviewNeeded({ ...review, signers: need.signers }, call, {
        confirmLabel: wait?.confirmLabel ?? review.confirmLabel,
        warnings: [need.reason, ...(wait?.warnings ?? [])],
      });
    if (!isConfirmed(review, call)) throw reviewNeeded(review, call, wait);
  }

  /** The second person is shown what the first confirmed, and agrees to exactly that. */
  #waiting(actor: Person, chain: Chain, review: Review, need: TooMuchForOne): WaitingCall {
    const { operation, call, now } = this.supervised;
    const typed = Object.entries(Object(call.input)).filter(
      ([field]) => field in operation.input.shape,
    );
    return {
      operation: operation.name,
      input: JSON.stringify({ fields: Object.fromEntries(typed), locale: chain.bank.locale }),
      review: JSON.stringify(review),
      reviewDigest: digestOf(review),
      reason: need.message,
      amountMinor: need.amountMinor,
      requestedBy: actor.id,
      requestedAt: now,
      status: "waiting",
    };
  }

  async #store(
    db: Database,
    { bank, links }: Chain,
    waiting: WaitingCall,
    { signature }: TooMuchForOne,
  ): Promise<Held> {
    const { actor, chains, confinement } = this.supervised;
    if (signature) {
      const otherAccountId = chains
        .flatMap((chain) => chain.links)
        .find(({ type, id }) => type === "account" && id !== signature.accountId)?.id;
      await confinement.restart();
      const approvalId = await confinement.as({ role: "bank", id: bank.id }, () =>
        signature.keep({ ...waiting, otherAccountId }),
      );
      return { approvalId, isSignature: true };
    }
    const { id } = await db
      .insertInto("approvals")
      .values({
        ...waiting,
        bankId: bank.id,
        branchId: links.find(({ type }) => type === "branch")?.id,
        keyId: actor?.key?.id,
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    return { approvalId: id };
  }
}

import type { Database } from "~db/connection";
import { savepoint } from "~db/shared-transaction";
import { asksSecondPerson } from "../model/bank";
import { type Chain, mainChain } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Refusal } from "../model/problems";
import type { Review } from "../model/review";
import type { Call } from "../model/runtime";
import { digestOf, isConfirmed, reviewNeeded } from "./review.server";

/** Ends a call that has been put before a second person. Nothing has changed yet. */
export class AwaitingApproval extends Error {
  constructor(readonly approvalId: string) {
    super("This is waiting for a second person's approval.");
  }
}

export type Outcome<Result> = { result: Result } | { approvalId: string };

export class TooMuchForOne extends Error {
  constructor(
    reason: string,
    readonly amountMinor: bigint,
  ) {
    super(reason);
  }
}

interface Supervised {
  operation: Rules;
  call: Call;
  actor: Person | null;
  chains: Chain[];
  now: Date;
}

/** Sees one call through its review and, if it is too much for one person, to a second. */
export class Supervisor {
  #review: Review | null = null;
  readonly #mayWait: boolean;

  constructor(private readonly supervised: Supervised) {
    this.#mayWait = supervised.operation.approvable && Boolean(supervised.actor?.bank);
  }

  /** What staff do goes on unconfirmed, as a dry run, so that the review can say if it would wait. */
  review(review: Review): void {
    this.#review = review;
    const { call } = this.supervised;
    if (!this.#mayWait && !isConfirmed(review, call)) throw reviewNeeded(review, call);
  }

  /** Runs the operation. If it asks for a second person, undoes all that it did and stores the call. */
  async run<Result>(db: Database, work: () => Promise<Result>): Promise<Outcome<Result>> {
    if (!this.#mayWait) return { result: await work() };
    const { actor, chains } = this.supervised;
    const bank = mainChain(chains)?.bank;
    const undo = bank && asksSecondPerson(bank) ? await savepoint(db) : null;

    let result: Result;
    try {
      result = await work();
    } catch (error) {
      // What is refused only after the review is told only to those who confirm.
      if (error instanceof Refusal) this.#requireConfirmation();
      if (!(error instanceof TooMuchForOne && this.#review && actor && undo)) throw error;
      this.#requireConfirmation(error.message);
      await undo();
      return { approvalId: await this.#store(db, actor, this.#review, error) };
    }
    this.#requireConfirmation();
    return { result };
  }

  #requireConfirmation(waitsBecause?: string): void {
    const { call } = this.supervised;
    if (this.#review && !isConfirmed(this.#review, call))
      throw reviewNeeded(this.#review, call, waitsBecause);
  }

  /** The approver is shown what the requester confirmed, and approves exactly that. */
  async #store(db: Database, actor: Person, review: Review, need: TooMuchForOne): Promise<string> {
    const { operation, call, chains, now } = this.supervised;
    const chain = mainChain(chains);
    if (!chain) throw need;
    const typed = Object.entries(Object(call.input)).filter(
      ([field]) => field in operation.input.shape,
    );
    const { id } = await db
      .insertInto("approvals")
      .values({
        bankId: chain.bank.id,
        branchId: chain.links.find(({ type }) => type === "branch")?.id,
        operation: operation.name,
        input: JSON.stringify({ fields: Object.fromEntries(typed), locale: chain.bank.locale }),
        review: JSON.stringify(review),
        reviewDigest: digestOf(review),
        reason: need.message,
        amountMinor: need.amountMinor,
        requestedBy: actor.id,
        keyId: actor.key?.id,
        requestedAt: now,
        status: "waiting",
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    return id;
  }
}

import { sql } from "kysely";
import type { Database } from "~db/connection";
import { deferred } from "~db/prepared";
import type { Chain } from "../model/chain";
import { mainChain } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import type { Review } from "../model/review";
import type { Call } from "../model/runtime";

/** Ends a call whose posting has been put before a second person. Nothing has moved yet. */
export class AwaitingApproval extends Error {
  constructor(readonly approvalId: string) {
    super("This is waiting for a second person's approval.");
  }
}

export type Outcome<Result> = { result: Result } | { approvalId: string };

class TooLargeForOne extends Error {
  constructor(readonly amountMinor: bigint) {
    super("This posting needs a second person.");
  }
}

const markStart = deferred("setting", () => sql`savepoint before_posting`);

/** Watches one call for a posting that is too large for one member of staff to make alone. */
export class SecondPerson {
  readonly #aboveMinor: bigint | null;
  #reviewed: { review: Review; digest: string } | null = null;

  constructor(
    private readonly actor: Person | null,
    approved: boolean,
  ) {
    const above = actor?.bank?.approvalAboveMinor;
    this.#aboveMinor = above && !approved ? BigInt(above) : null;
  }

  isNeededFor(amountMinor: bigint): boolean {
    return this.#aboveMinor !== null && amountMinor > this.#aboveMinor;
  }

  /** The approver is shown what the requester confirmed, and approves exactly that. */
  noteReview(review: Review, digest: string): void {
    this.#reviewed = { review, digest };
  }

  /** The posting path calls this, so no operation can forget to. */
  clear(amountMinor: bigint): void {
    if (this.isNeededFor(amountMinor)) throw new TooLargeForOne(amountMinor);
  }

  /** Runs the operation. If a posting is too large, undoes all that it did and stores the call. */
  async supervise<Result>(
    db: Database,
    { operation, call, chains, now }: Stored,
    run: () => Promise<Result>,
  ): Promise<Outcome<Result>> {
    if (this.#aboveMinor === null || !operation.idempotent) return { result: await run() };

    await markStart(db, {});
    try {
      return { result: await run() };
    } catch (error) {
      const chain = mainChain(chains);
      if (!(error instanceof TooLargeForOne && this.#reviewed && this.actor && chain)) throw error;
      await sql`rollback to before_posting`.execute(db);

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
          review: JSON.stringify(this.#reviewed.review),
          reviewDigest: this.#reviewed.digest,
          amountMinor: error.amountMinor,
          requestedBy: this.actor.id,
          keyId: this.actor.key?.id,
          requestedAt: now,
          status: "waiting",
        })
        .returning("id")
        .executeTakeFirstOrThrow();
      return { approvalId: id };
    }
  }
}

interface Stored {
  operation: Rules;
  call: Call;
  chains: Chain[];
  now: Date;
}

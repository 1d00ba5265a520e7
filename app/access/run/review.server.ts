import { digest } from "../caller/vault.server";
import type { Review } from "../model/review";
import type { Call } from "../model/runtime";

/** Ends an unconfirmed call. Its transaction is rolled back, which makes the call a dry run. */
export class ReviewNeeded extends Error {
  constructor(
    readonly review: Review,
    readonly digest: string,
    /** The caller confirmed an earlier review, and the facts have changed since. */
    readonly outdated: boolean,
  ) {
    super(review.title);
  }
}

/** What was shown, without what merely follows from it. */
export function digestOf(review: Review): string {
  return digest(JSON.stringify({ ...review, preview: undefined, signers: undefined }));
}

export function isConfirmed(review: Review, { confirmation }: Call): boolean {
  if (!confirmation) return false;
  return confirmation.digest === undefined || confirmation.digest === digestOf(review);
}

/** What the review adds where confirming would only ask somebody else. */
export type Wait = Required<Pick<Review, "warnings" | "confirmLabel">>;

export function reviewNeeded(review: Review, call: Call, wait?: Wait): ReviewNeeded {
  const shown = wait
    ? { ...review, ...wait, warnings: [...(review.warnings ?? []), ...wait.warnings] }
    : review;
  const isOutdated = call.confirmation !== undefined && !isConfirmed(review, call);
  return new ReviewNeeded(shown, digestOf(review), isOutdated);
}

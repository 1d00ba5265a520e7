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
  return digest(JSON.stringify({ ...review, preview: undefined }));
}

export function isConfirmed(review: Review, { confirmation }: Call): boolean {
  if (!confirmation) return false;
  return confirmation.digest === undefined || confirmation.digest === digestOf(review);
}

/** `waitsBecause` is why confirming would only ask a second person. */
export function reviewNeeded(review: Review, call: Call, waitsBecause?: string): ReviewNeeded {
  const shown = waitsBecause
    ? {
        ...review,
        warnings: [
          ...(review.warnings ?? []),
          `${waitsBecause} It needs a second person's approval. Nothing moves until then, so handle no cash yet.`,
        ],
        confirmLabel: "Ask for approval",
      }
    : review;
  return new ReviewNeeded(shown, digestOf(review), call.confirmation !== undefined);
}

import { digest } from "../caller/vault.server";
import type { Review } from "../model/review";
import type { Call } from "../model/runtime";
import type { SecondPerson } from "./four-eyes.server";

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

const NEEDS_APPROVAL =
  "This amount needs a second person's approval. Nothing moves until then, so handle no cash yet.";

/** `movesMinor` is the amount that confirming would post, if any. */
export function requireConfirmation(
  review: Review,
  movesMinor: bigint,
  { confirmation }: Call,
  secondPerson: SecondPerson,
): void {
  const current = digest(JSON.stringify({ ...review, preview: undefined }));
  secondPerson.noteReview(review, current);
  if (confirmation && (confirmation.digest ?? current) === current) return;

  const shown = secondPerson.isNeededFor(movesMinor)
    ? {
        ...review,
        warnings: [...(review.warnings ?? []), NEEDS_APPROVAL],
        confirmLabel: "Ask for approval",
      }
    : review;
  throw new ReviewNeeded(shown, current, confirmation !== undefined);
}

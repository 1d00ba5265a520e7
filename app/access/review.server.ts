import type { SecondPerson } from "./four-eyes.server";
import type { Call } from "./runtime";
import { digest } from "./vault.server";

/** Exactly what is about to happen, in words for the person who must agree to it. */
export interface Review {
  title: string;
  facts: [label: string, value: string][];
  /** The amount that moves, shown above all else. */
  figure?: [label: string, amount: string];
  /** What follows from the facts as things stand today. It is no part of what is confirmed. */
  preview?: { title: string; headings: string[]; rows: string[][] } | undefined;
  warnings?: string[];
  confirmLabel: string;
  /** Something is closed, removed or deleted. */
  destructive?: boolean;
}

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

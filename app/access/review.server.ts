import type { Call } from "./runtime";
import { digest } from "./vault.server";

/** Exactly what is about to happen, in words for the person who must agree to it. */
export interface Review {
  title: string;
  facts: [label: string, value: string][];
  /** The amount that moves, shown above all else. */
  figure?: [label: string, amount: string];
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

export function requireConfirmation(review: Review, { confirmation }: Call): void {
  const current = digest(JSON.stringify(review));
  if (confirmation && (confirmation.digest ?? current) === current) return;
  throw new ReviewNeeded(review, current, confirmation !== undefined);
}

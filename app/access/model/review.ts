/** Exactly what is about to happen, in words for the person who must agree to it. */
export interface Review {
  title: string;
  facts: [label: string, value: string][];
  /** The amount that moves, shown above all else. */
  figure?: [label: string, amount: string];
  /** What follows from the facts as things stand today. It is no part of what is confirmed. */
  preview?: { title: string; headings: string[]; rows: string[][] } | undefined;
  warnings?: string[];
  /** Staff tick the two of these who have signed. It is no part of what is confirmed. */
  signers?: { value: string; label: string }[];
  confirmLabel: string;
  /** Something is closed, removed or deleted. */
  destructive?: boolean;
}

import type { z } from "zod";
import { fold } from "./search";
import { text } from "./text";

/** An identity number without the punctuation, letter case and script of digits that people vary. */
export function bareIdentityNumber(identityNumber: string): string {
  return fold(identityNumber).replace(/[^\p{L}\p{N}]/gu, "");
}

const PLACEHOLDER =
  /^(0*|x+|9{4,}|na|nil|null|none|unknown|tb[acd]|pending|missing|noid|notknown|notavailable)$/;

/** What is typed to get past the field. It would make one person of all who were given it. */
export const isPlaceholder = (identityNumber: string): boolean =>
  PLACEHOLDER.test(bareIdentityNumber(identityNumber));

export const NOT_AN_IDENTITY = "This stands in for a number. Enter the one on their document.";

export const anyIdentityNumber: z.ZodString = text(24, "Enter the identity number.");
export const identityNumber = anyIdentityNumber.refine(
  (typed) => !isPlaceholder(typed),
  NOT_AN_IDENTITY,
);

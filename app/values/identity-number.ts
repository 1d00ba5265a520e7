import { caseless } from "./text";

/** An identity number without the punctuation and letter case that people vary. */
export function bareIdentityNumber(identityNumber: string): string {
  return caseless(identityNumber).replace(/[^\p{L}\p{N}]/gu, "");
}

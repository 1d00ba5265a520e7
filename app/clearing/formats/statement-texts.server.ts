import type { ReadEntry } from "./statement";

const REFERENCE_LENGTH = 1_000;
const NOTE_LENGTH = 500;
const NAME_LENGTH = 140;
const ID_LENGTH = 70;
const ACCOUNT_NUMBER_DIGITS = 12;

const BLANKS = /[\s\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069]+/gu;
const PLACEHOLDER = /^(NOT ?PROVIDED|NON?REF|NOTAVAILABLE|N\/A|EREF|KREF|PREF|MARF|0+|-*)\+?$/i;

/** One printable line, of at most `length` UTF-16 units. */
export function cleaned(text: string, length = NAME_LENGTH): string {
  if (text === "") return text;
  const line = text.replace(BLANKS, " ").trim().normalize("NFC");
  const cut = line.length > length ? line.slice(0, length).replace(BLANKS, " ").trimEnd() : line;
  // A copy, since a substring keeps alive the whole piece of the file that it was cut from.
  return Buffer.from(cut).toString();
}

export const quoted = (text: string): string => `"${cleaned(text, 40)}"`;

/** A reference that a program made, or nothing if it only says that there is none. */
export function idsOf(written: (string | undefined)[]): string[] {
  return written.map((id) => cleaned(id ?? "", ID_LENGTH)).filter((id) => !PLACEHOLDER.test(id));
}

/**
 * Joins lines again. A full one was cut wherever it ended, and a shorter one at a space, unless the
 * break falls within what can only be an account number.
 */
export function unwrapped(lines: string[], isFull: (line: string, at: number) => boolean): string {
  return lines
    .map((line, at) => {
      const next = lines[at + 1];
      if (next === undefined || isFull(line, at)) return line;
      const before = /\d*$/.exec(line.slice(-ACCOUNT_NUMBER_DIGITS))?.[0].length ?? 0;
      const after = /^\d*/.exec(next)?.[0].length ?? 0;
      const split = before > 0 && after > 0 && before + after === ACCOUNT_NUMBER_DIGITS;
      return split ? line : `${line} `;
    })
    .join("");
}

export interface Texts {
  reference?: string | undefined;
  notes: (string | undefined)[];
  name?: string | undefined;
  account?: string | undefined;
  bic?: string | undefined;
}

export function entryTexts(
  texts: Texts,
): Pick<ReadEntry, "reference" | "note" | "name" | "account" | "bic"> {
  const reference = cleaned(texts.reference ?? "", REFERENCE_LENGTH + 2);
  // Part of a reference could name one account where the whole names two, so a person must read it.
  const whole = reference.length <= REFERENCE_LENGTH;
  const notes = new Set([...texts.notes, whole ? "" : reference].map((note) => note?.trim()));
  const bic = cleaned(texts.bic ?? "").toUpperCase();
  return {
    reference: whole ? reference : "",
    note: cleaned([...notes].filter(Boolean).join("; "), NOTE_LENGTH),
    name: cleaned(texts.name ?? "") || null,
    account: cleaned(texts.account ?? "", ID_LENGTH) || null,
    bic: /^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$/.test(bic) ? bic : null,
  };
}

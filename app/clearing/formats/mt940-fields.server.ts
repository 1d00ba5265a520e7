import { pace } from "~/values/pace.server";
import { cutOff, unreadable } from "./statement-values.server";

const LONGEST_FIELD = 10_000;
const LINES_AT_ONCE = 100;

// Only these, since a wrapped line can begin with what looks like a tag, such as a time of day.
const TAG = /^:(20|21|25P?|28C?|6[02][FM]?|61|64|65|86|13D?|34F|90[CD]|NS):/;
// Some transfers frame each message with these, and DOS ends a file with one.
const CONTROLS = /[^\P{Cc}\t\n\r]/gu;

export interface Field {
  tag: string;
  lines: string[];
  /** The line of the file on which it begins. */
  at: number;
}

/** Hands over each field of each message, without the envelopes and headers round them. */
export async function eachField(
  pieces: Iterable<string>,
  take: (field: Field) => void,
): Promise<void> {
  let field: Field | undefined;
  let length = 0;
  let at = 0;
  let inEnvelope = false;
  let last = "";

  const tooLong = (line: number): Error =>
    unreadable(`Line ${line} of the file begins a text that is too long for MT940.`);

  function read(whole: string): void {
    at++;
    if (whole.length > LONGEST_FIELD) throw tooLong(at);
    let line = whole.replace(CONTROLS, " ");
    if (line.trim() === "") return;
    last = line;
    if (/^\s*(-\s?\}|\{[1-5]:)/.test(line)) {
      if (field) take(field);
      field = undefined;
      const body = line.indexOf("{4:");
      inEnvelope = body >= 0 || line.includes("{1:");
      line = body < 0 ? "" : line.slice(body + "{4:".length);
    }
    const [mark, tag] = TAG.exec(line.trimStart()) ?? [];
    if (mark && tag) {
      if (field) take(field);
      field = { tag, lines: [line.trimStart().slice(mark.length)], at };
      length = line.length;
    } else if (field) {
      length += line.length;
      if (length > LONGEST_FIELD) throw tooLong(field.at);
      field.lines.push(line);
    }
  }

  let rest = "";
  let lineEnd: RegExp | undefined;
  for (const piece of pieces) {
    // Older German programs write @@. A last carriage return waits, in case a line feed follows.
    lineEnd ??= piece.includes("@@:25:") ? /@@|\r?\n/ : /\r\n|\n|\r(?!$)/;
    const lines = (rest + piece).split(lineEnd);
    rest = lines.pop() ?? "";
    for (const line of lines) {
      read(line);
      if (at % LINES_AT_ONCE === 0) await pace();
    }
    if (rest.length > LONGEST_FIELD) throw tooLong(at + 1);
    await pace();
  }
  read(rest.replace(/\r$/, ""));
  const unfinished = (inEnvelope && !last.trimEnd().endsWith("}")) || /^:\w{0,3}$/.test(last);
  // Only a closing balance, or what may follow one, can be the last field.
  if (unfinished || (field && !/^(6[245]|86|NS|90)/.test(field.tag))) throw cutOff();
  if (field?.tag.startsWith("62") && rest !== "" && !field.lines[0]?.includes(",")) throw cutOff();
  if (field) take(field);
}

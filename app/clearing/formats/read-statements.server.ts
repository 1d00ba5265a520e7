import { Refusal, TooLarge } from "~/access/model/problems";
import { readCamt } from "./read-camt.server";
import { readMt940 } from "./read-mt940.server";
import { type ReadStatement, STATEMENT_BYTES } from "./statement";
import { piecesOf } from "./statement-encoding.server";
import { figuresOf } from "./statement-values.server";
import { refuseDoctype } from "./walk-xml.server";

const XML = /^[\s\p{Cc}]*<[?!\p{L}_]/u;
const MT940 = /^[ @\p{Cc}]{0,8}(:20:|:60F:|\{1:F|\{4:)/mu;

function refuseTooManyBytes(bytes: number): void {
  if (bytes > STATEMENT_BYTES)
    throw new TooLarge("A statement file", `${STATEMENT_BYTES / 1024 ** 2} MB`, "file");
}

/** The statements in a camt.053 or MT940 file, in its order. Null if it is neither XML nor MT940. */
export async function readStatements(content: Buffer): Promise<ReadStatement[] | null> {
  refuseTooManyBytes(content.length);
  const rest = piecesOf(content);
  const head = rest.next().value ?? "";
  function* pieces(): Generator<string> {
    yield head;
    yield* rest;
  }
  if (XML.test(head)) {
    // The parser tells of one only at its end, which may be far away.
    if (/^[^<]*(<\?[^>]*>\s*)?<!DOCTYPE/i.test(head)) refuseDoctype();
    return readCamt(pieces());
  }
  return MT940.test(head) ? readMt940(pieces()) : null;
}

export function refuseUnlessItAddsUp(statement: ReadStatement): void {
  const { name, currency, opening, closing } = statement;
  const { credits, debits, reached, gap } = figuresOf(statement);
  if (gap === null) return;
  throw new Refusal(
    "statement-does-not-add-up",
    `Statement ${name} does not add up: there is a gap of ${gap} ${currency}. It opens at ` +
      `${opening}, and credits of ${credits} and debits of ${debits} give ${reached}, but it ` +
      `closes at ${closing}.`,
    "file",
  );
}

import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { Problem } from "~/access/model/problems";
import { readStatements, refuseUnlessItAddsUp } from "~/clearing/formats/read-statements.server";
import { STATEMENT_BYTES } from "~/clearing/formats/statement";
import { figuresOf } from "~/clearing/formats/statement-values.server";
import { SetupError } from "~db/setup-error";

/** Prints each statement's figures, also of one that does not add up, and then fails for that. */
export async function printStatements(file: string, print: (line: string) => void): Promise<void> {
  // One byte over the limit is enough for the refusal.
  const content = await buffer(createReadStream(file, { end: STATEMENT_BYTES })).catch(
    (error: NodeJS.ErrnoException) => {
      throw new SetupError(`${file} cannot be read (${error.code}).`);
    },
  );
  try {
    const statements = await readStatements(content);
    if (!statements) throw new SetupError(`${file} is neither camt.053 nor MT940.`);
    for (const statement of statements) {
      const { currency, opening, closing, entries } = statement;
      const { credits, debits } = figuresOf(statement);
      print(
        JSON.stringify({ currency, opening, closing, credits, debits, entries: entries.length }),
      );
    }
    for (const statement of statements) refuseUnlessItAddsUp(statement);
  } catch (error) {
    throw error instanceof Problem ? new SetupError(error.message) : error;
  }
}

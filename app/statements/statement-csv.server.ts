import { asText, CSV_TYPE, csvRows } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import { toDecimal } from "~/values/money";
import type { Statement } from "./statement.server";
import { describeLine, statementFileName } from "./statement.server";

/** The last row's balance is the closing balance. One brought forward gets a row of its own. */
export const statementCsv: FileWriter<Statement> = (first, batches) => {
  const { currency, decimals } = first.bank;

  async function* body(): AsyncGenerator<string> {
    yield csvRows([["Date", "Description", "Reference", "Amount", "Balance", "Currency"]]);
    if (first.openingMinor !== 0n) {
      yield csvRows([
        [first.from, "Opening balance", "", "", toDecimal(first.openingMinor, decimals), currency],
      ]);
    }
    for await (const { lines } of batches) {
      yield csvRows(
        lines.map((line) => [
          line.date,
          asText(describeLine(line)),
          line.reference,
          toDecimal(line.amountMinor, decimals),
          toDecimal(line.balanceMinor, decimals),
          currency,
        ]),
      );
    }
  }
  return { fileName: statementFileName(first, "csv"), contentType: CSV_TYPE, body: body() };
};

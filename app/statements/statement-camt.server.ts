import { createHash } from "node:crypto";
import type { Bank } from "~/access/model/bank";
import type { HistoryLine } from "~/accounts/history.server";
import type { FileWriter } from "~/files/download";
import { amountIn, DOCUMENT_END, documentStart, isoTime } from "~/files/iso-20022";
import { branch, leaf, XML_TYPE } from "~/files/xml";
import { startOfDay } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { magnitude, toDecimal } from "~/values/money";
import type { Statement } from "./statement.server";
import { statementFileName } from "./statement.server";

// The longest values that the schema allows in these elements.
const ID_LENGTH = 35;
const TEXT_LENGTH = 140;
const NOTE_LENGTH = 500;

const SECOND_MS = 1000;

function signed(minor: bigint, { currency, decimals }: Bank): string {
  const amount = amountIn("Amt", toDecimal(magnitude(minor), decimals), currency);
  return amount + leaf("CdtDbtInd", minor < 0n ? "DBIT" : "CRDT");
}

function balance(code: string, minor: bigint, date: string, bank: Bank): string {
  const type = branch("Tp", branch("CdOrPrtry", leaf("Cd", code)));
  return branch("Bal", type, signed(minor, bank), branch("Dt", leaf("Dt", date)));
}

function entry(line: HistoryLine, bank: Bank): string {
  const reference = leaf("AcctSvcrRef", line.reference, ID_LENGTH);
  return branch(
    "Ntry",
    signed(line.amountMinor, bank),
    branch("Sts", leaf("Cd", "BOOK")),
    branch("BookgDt", leaf("Dt", line.date)),
    branch("ValDt", leaf("Dt", line.date)),
    reference,
    branch("BkTxCd", branch("Prtry", leaf("Cd", line.kind))),
    // Many programs read only an entry's details, so each has them.
    branch(
      "NtryDtls",
      branch(
        "TxDtls",
        branch("Refs", reference),
        signed(line.amountMinor, bank),
        branch("RmtInf", leaf("Ustrd", line.remarks, TEXT_LENGTH)),
      ),
    ),
    leaf("AddtlNtryInf", line.description, NOTE_LENGTH),
  );
}

/** Programs skip an id that they know. A period that has ended keeps its id, and one that may grow does not. */
function idOf({ account, bank, from, to, issuedAt }: Statement): string {
  const hasEnded = issuedAt >= startOfDay(addDays(to, 1), bank.timeZone);
  const hash = createHash("sha256").update(
    hasEnded ? account.id : `${account.id} ${issuedAt.getTime()}`,
  );
  return `${from.replaceAll("-", "")}-${to.replaceAll("-", "")}-${hash.digest("hex").slice(0, 12)}`;
}

export const statementCamt: FileWriter<Statement> = (first, batches) => {
  const { bank, account, from, to } = first;
  const id = idOf(first);
  const created = leaf("CreDtTm", isoTime(first.issuedAt));
  const lastSecond = new Date(startOfDay(addDays(to, 1), bank.timeZone).getTime() - SECOND_MS);

  const heading = [
    leaf("Id", id),
    created,
    branch(
      "FrToDt",
      leaf("FrDtTm", isoTime(startOfDay(from, bank.timeZone))),
      leaf("ToDtTm", isoTime(lastSecond)),
    ),
    branch(
      "Acct",
      branch("Id", branch("Othr", leaf("Id", account.number))),
      leaf("Ccy", bank.currency),
      branch("Ownr", leaf("Nm", first.heldBy, TEXT_LENGTH)),
      branch("Svcr", branch("FinInstnId", leaf("Nm", bank.name, TEXT_LENGTH))),
    ),
    balance("OPBD", first.openingMinor, from, bank),
    balance("CLBD", first.closingMinor, to, bank),
  ].join("\n");

  async function* body(): AsyncGenerator<string> {
    yield `${documentStart("camt.053.001.08")}<BkToCstmrStmt>
${branch("GrpHdr", leaf("MsgId", id), created)}
<Stmt>${heading}
`;
    for await (const { lines } of batches)
      yield lines.map((line) => `${entry(line, bank)}\n`).join("");
    yield `</Stmt>\n</BkToCstmrStmt>\n${DOCUMENT_END}`;
  }
  return { fileName: statementFileName(first, "xml"), contentType: XML_TYPE, body: body() };
};

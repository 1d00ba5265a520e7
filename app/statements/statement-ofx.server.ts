import type { HistoryLine } from "~/accounts/history.server";
import type { FileWriter } from "~/files/download";
import { toDecimal } from "~/values/money";
import type { EntryKind } from "~db/vocabulary";
import type { Statement } from "./statement.server";
import { describeLine, statementFileName } from "./statement.server";

// The longest values that OFX 2.2 allows in these elements.
const NAME_LENGTH = 32;
const MEMO_LENGTH = 255;
const BANK_ID_LENGTH = 9;

const TYPES: Partial<Record<EntryKind, string>> = { transfer: "XFER", interest: "INT" };

const OK = "<STATUS><CODE>0</CODE><SEVERITY>INFO</SEVERITY></STATUS>";

function element(name: string, value: string, maxLength?: number): string {
  const text = [...value.replace(/[\uFFFE\uFFFF]/g, "\uFFFD")].slice(0, maxLength).join("").trim();
  return `<${name}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")}</${name}>`;
}

/** At 11:00 UTC it is the same date nearly everywhere, so a reader's own zone does not shift it. */
const ofxDate = (date: string): string => `${date.replaceAll("-", "")}110000.000[0:GMT]`;

function transaction(line: HistoryLine, decimals: number): string {
  const direction = line.amountMinor > 0n ? "CREDIT" : "DEBIT";
  return [
    "<STMTTRN>",
    element("TRNTYPE", TYPES[line.kind] ?? direction),
    element("DTPOSTED", ofxDate(line.date)),
    element("TRNAMT", toDecimal(line.amountMinor, decimals)),
    element("FITID", line.reference),
    element("NAME", line.description, NAME_LENGTH),
    element("MEMO", describeLine(line), MEMO_LENGTH),
    "</STMTTRN>\n",
  ].join("\n");
}

export const statementOfx: FileWriter<Statement> = (first, batches) => {
  const { bank, account, from, to } = first;
  const issued = `${first.issuedAt.toISOString().replace(/[-:TZ]/g, "")}[0:GMT]`;

  // OFX has no element for an opening balance that every reader accepts, so it goes in the notice.
  const opening = `Opening balance on ${from}: ${toDecimal(first.openingMinor, bank.decimals)} ${bank.currency}`;

  async function* body(): AsyncGenerator<string> {
    yield `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<?OFX OFXHEADER="200" VERSION="220" SECURITY="NONE" OLDFILEUID="NONE" NEWFILEUID="NONE"?>
<OFX>
<SIGNONMSGSRSV1><SONRS>${OK}${element("DTSERVER", issued)}<LANGUAGE>ENG</LANGUAGE>
<FI>${element("ORG", bank.name, NAME_LENGTH)}</FI></SONRS></SIGNONMSGSRSV1>
<BANKMSGSRSV1><STMTTRNRS><TRNUID>0</TRNUID>${OK}
<STMTRS>${element("CURDEF", bank.currency)}
<BANKACCTFROM>${element("BANKID", bank.id.replaceAll("-", ""), BANK_ID_LENGTH)}${element("ACCTID", account.number)}
${element("ACCTTYPE", account.kind === "loan" ? "CREDITLINE" : "SAVINGS")}</BANKACCTFROM>
<BANKTRANLIST>${element("DTSTART", ofxDate(from))}${element("DTEND", ofxDate(to))}
`;
    for await (const { lines } of batches)
      yield lines.map((line) => transaction(line, bank.decimals)).join("");
    yield `</BANKTRANLIST>
<LEDGERBAL>${element("BALAMT", toDecimal(first.closingMinor, bank.decimals))}${element("DTASOF", ofxDate(to))}</LEDGERBAL>
${element("MKTGINFO", opening)}
</STMTRS></STMTTRNRS></BANKMSGSRSV1>
</OFX>
`;
  }
  return {
    fileName: statementFileName(first, "ofx"),
    contentType: "application/x-ofx",
    body: body(),
  };
};

import type { Bank } from "~/access/model/bank";
import type { HistoryLine } from "~/accounts/history.server";
import type { FileWriter } from "~/files/download";
import { startOfDay } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { toDecimal } from "~/values/money";
import type { EntryKind } from "~db/vocabulary";
import type { Statement } from "./statement.server";
import { describeLine, statementFileName } from "./statement.server";

// The longest values that OFX 2.2 allows in these elements.
const NAME_LENGTH = 32;
const MEMO_LENGTH = 255;
const BANK_ID_LENGTH = 9;

const MINUTE_MS = 60_000;

const TYPES: Partial<Record<EntryKind, string>> = {
  transfer: "XFER",
  interest: "INT",
  correction: "INT",
  fee: "FEE",
  dividend: "DIV",
  maturity: "XFER",
};

const OK = "<STATUS><CODE>0</CODE><SEVERITY>INFO</SEVERITY></STATUS>";

function element(name: string, value: string, maxLength?: number): string {
  const text = [...value.replace(/[\uFFFE\uFFFF]/g, "\uFFFD")].slice(0, maxLength).join("").trim();
  return `<${name}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")}</${name}>`;
}

const ofxTime = (at: Date): string => `${at.toISOString().replace(/[-:TZ]/g, "")}[0:GMT]`;

/**
 * Readers show a time in their own zone, or in UTC. At 10:59 UTC it is the same date from Honolulu
 * to Auckland, and for a bank beyond those it is moved into the bank's own day.
 */
function ofxDate(date: string, { timeZone }: Bank): string {
  const first = startOfDay(date, timeZone).getTime();
  const last = startOfDay(addDays(date, 1), timeZone).getTime() - MINUTE_MS;
  return ofxTime(new Date(Math.min(Math.max(Date.parse(`${date}T10:59Z`), first), last)));
}

function transaction(line: HistoryLine, posted: string, decimals: number): string {
  const direction = line.amountMinor > 0n ? "CREDIT" : "DEBIT";
  return [
    "<STMTTRN>",
    element("TRNTYPE", TYPES[line.kind] ?? direction),
    element("DTPOSTED", posted),
    element("TRNAMT", toDecimal(line.amountMinor, decimals)),
    element("FITID", line.reference),
    element("NAME", line.description, NAME_LENGTH),
    element("MEMO", describeLine(line), MEMO_LENGTH),
    "</STMTTRN>\n",
  ].join("\n");
}

export const statementOfx: FileWriter<Statement> = (first, batches) => {
  const { bank, account, from, to } = first;
  const issued = ofxTime(first.issuedAt);
  const times = new Map<string, string>();
  const on = (date: string): string => {
    const time = times.get(date) ?? ofxDate(date, bank);
    times.set(date, time);
    return time;
  };
  // OFX leaves out the moment of `DTEND`, which is where the next statement starts.
  const end = on(addDays(to, 1));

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
<BANKTRANLIST>${element("DTSTART", on(from))}${element("DTEND", end)}
`;
    for await (const { lines } of batches)
      yield lines.map((line) => transaction(line, on(line.date), bank.decimals)).join("");
    yield `</BANKTRANLIST>
<LEDGERBAL>${element("BALAMT", toDecimal(first.closingMinor, bank.decimals))}${element("DTASOF", on(to))}</LEDGERBAL>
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

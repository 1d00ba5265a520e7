import { toDecimal } from "~/values/money";

export interface DemoEntry {
  /** Money in is positive. */
  cents: bigint;
  note: string;
  from?: { name: string; account: string; reference: string };
}

const signed = (cents: bigint): string =>
  `<Amt Ccy="USD">${toDecimal(cents < 0n ? -cents : cents, 2)}</Amt><CdtDbtInd>${cents < 0n ? "DBIT" : "CRDT"}</CdtDbtInd>`;

const details = ({ name, account, reference }: NonNullable<DemoEntry["from"]>): string =>
  `<NtryDtls><TxDtls><RltdPties><Dbtr><Pty><Nm>${name}</Nm></Pty></Dbtr>
    <DbtrAcct><Id><Othr><Id>${account}</Id></Othr></Id></DbtrAcct></RltdPties>
    <RmtInf><Ustrd>${reference}</Ustrd></RmtInf></TxDtls></NtryDtls>`;

/** A day's camt.053, as the demo's correspondent would send it. Its words are the demo's own, so none needs escaping. */
export function fictionalStatement(
  account: string,
  day: string,
  openingCents: bigint,
  entries: DemoEntry[],
): File {
  const balance = (code: string, cents: bigint): string =>
    `<Bal><Tp><CdOrPrtry><Cd>${code}</Cd></CdOrPrtry></Tp>${signed(cents)}<Dt><Dt>${day}</Dt></Dt></Bal>`;
  const entry = ({ cents, note, from }: DemoEntry): string =>
    `<Ntry>${signed(cents)}<Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>${day}</Dt></BookgDt><BkTxCd/>
      ${from ? details(from) : ""}<AddtlNtryInf>${note}</AddtlNtryInf></Ntry>`;
  const closingCents = entries.reduce((sum, { cents }) => sum + cents, openingCents);
  const xml = `<?xml version="1.0" encoding="UTF-8"?>
    <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt>
    <GrpHdr><MsgId>DEMO-${day}</MsgId><CreDtTm>${day}T15:00:00Z</CreDtTm></GrpHdr>
    <Stmt><Id>DEMO-${day}</Id><Acct><Id><Othr><Id>${account}</Id></Othr></Id><Ccy>USD</Ccy></Acct>
    ${balance("OPBD", openingCents)}${balance("CLBD", closingCents)}
    ${entries.map(entry).join("\n")}
    </Stmt></BkToCstmrStmt></Document>`;
  return new File([xml], `statement-${day}.xml`);
}

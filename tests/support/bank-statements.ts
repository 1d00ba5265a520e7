/**
 * Small statements from a fictional correspondent. Amounts are signed decimals, such as "-12.50".
 * A statement: { account, id, currency, opening, closing, date, entries }. `closing` is worked out.
 * An entry: { amount, reference, endToEndId, batchId, name, iban, bic, note, date }. In camt.053,
 * `endToEndId` may be a list, and an entry may have a `status`. In MT940, a statement may have a `number`.
 */
export const CORRESPONDENT_IBAN = "DE89370400440532013000";

function filled(statement, index) {
  const { account = CORRESPONDENT_IBAN, id = `${index + 1}`, currency = "EUR" } = statement;
  const { opening = "0.00", date = "2026-03-02", entries = [] } = statement;
  const booked = entries.filter(({ status = "BOOK" }) => status === "BOOK");
  const closing = statement.closing ?? sum([opening, ...booked.map(({ amount }) => amount)]);
  return { ...statement, account, id: String(id), currency, opening, closing, date, entries };
}

function sum(amounts) {
  const parts = amounts.map((amount) => String(amount).split("."));
  const places = parts.reduce((most, [, fraction = ""]) => Math.max(most, fraction.length), 0);
  const total = parts.reduce(
    (so, [whole, fraction = ""]) => so + BigInt(whole + fraction.padEnd(places, "0")),
    0n,
  );
  const digits = unsigned(total).padStart(places + 1, "0");
  const point = digits.length - places;
  return `${total < 0n ? "-" : ""}${digits.slice(0, point)}${places ? "." : ""}${digits.slice(point)}`;
}

const isDebit = (amount) => String(amount).startsWith("-");
const unsigned = (amount) => String(amount).replace("-", "");

const escaped = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const wrap = (path, xml) =>
  xml ? path.split("/").reduceRight((inner, name) => `<${name}>${inner}</${name}>`, xml) : "";
const leaf = (path, text) => wrap(path, escaped(text ?? ""));
const accountId = (account) =>
  leaf(/^[A-Z]{2}\d\d/.test(account) ? "Id/IBAN" : "Id/Othr/Id", account);
const signed = (amount, currency) =>
  `<Amt Ccy="${currency}">${unsigned(amount)}</Amt>${leaf("CdtDbtInd", isDebit(amount) ? "DBIT" : "CRDT")}`;

function camtEntry(entry, statement) {
  const { amount, currency = statement.currency, date = statement.date, status = "BOOK" } = entry;
  const side = isDebit(amount) ? "Cdtr" : "Dbtr";
  const payments = [entry.endToEndId]
    .flat()
    .map((id) =>
      wrap(
        "TxDtls",
        leaf("Refs/EndToEndId", id) +
          wrap(
            "RltdPties",
            leaf(`${side}/Pty/Nm`, entry.name) + wrap(`${side}Acct`, accountId(entry.iban)),
          ) +
          leaf(`RltdAgts/${side}Agt/FinInstnId/BICFI`, entry.bic) +
          leaf("RmtInf/Ustrd", entry.reference),
      ),
    );
  return wrap(
    "Ntry",
    `${signed(amount, currency)}${leaf("Sts/Cd", status)}${leaf("BookgDt/Dt", date)}<BkTxCd/>` +
      wrap("NtryDtls", leaf("Btch/MsgId", entry.batchId) + payments.join("")) +
      leaf("AddtlNtryInf", entry.note),
  );
}

export function camtText(statements) {
  const written = [statements]
    .flat()
    .map(filled)
    .map((statement) => {
      const { id, account, currency, opening, closing, date, entries } = statement;
      const balance = (code, amount) =>
        wrap("Bal", leaf("Tp/CdOrPrtry/Cd", code) + signed(amount, currency) + leaf("Dt/Dt", date));
      return wrap(
        "Stmt",
        [
          leaf("Id", id),
          wrap("Acct", accountId(account) + leaf("Ccy", currency)),
          balance("OPBD", opening),
          balance("CLBD", closing),
          ...entries.map((entry) => camtEntry(entry, statement)),
        ].join("\n"),
      );
    });
  return `<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt>
<GrpHdr><MsgId>MESSAGE</MsgId><CreDtTm>2026-03-02T18:00:00Z</CreDtTm></GrpHdr>
${written.join("\n")}
</BkToCstmrStmt></Document>`;
}

const swiftDay = (date) => date.replaceAll("-", "").slice(2);
const swiftMark = (amount) => (isDebit(amount) ? "D" : "C");
const swiftAmount = (amount) => unsigned(amount).replace(/\.|$/, ",");
/** An id that is no number still gives the same number each time. */
const numberFor = (id) =>
  /^\d+$/.test(id)
    ? id
    : [...id].reduce((so, letter) => (so * 31 + letter.charCodeAt(0)) % 99_991, 0) + 1;

function mt940Entry(entry, statement) {
  const {
    amount,
    date = statement.date,
    endToEndId,
    batchId,
    note,
    iban,
    bic,
    name,
    reference,
  } = entry;
  const words = {
    TRTP: note,
    EREF: endToEndId,
    PREF: batchId,
    IBAN: iban,
    BIC: bic,
    NAME: name,
    REMI: reference,
  };
  const details = Object.entries(words)
    .map(([word, text]) => (text ? `/${word}/${text}` : ""))
    .join("");
  const day = swiftDay(date);
  const line = `:61:${day}${day.slice(2)}${swiftMark(amount)}${swiftAmount(amount)}NTRFNONREF`;
  return details ? [line, `:86:${details.match(/.{1,65}/gu).join("\r\n")}`] : [line];
}

export function mt940Text(statements) {
  const lines = [statements]
    .flat()
    .map(filled)
    .flatMap((statement) => {
      const { id, number = numberFor(id), account, currency, opening, closing, date } = statement;
      const balance = (amount) =>
        swiftMark(amount) + swiftDay(date) + currency + swiftAmount(amount);
      return [
        `:20:${id}`,
        `:25:${account}`,
        `:28C:${number}`,
        `:60F:${balance(opening)}`,
        ...statement.entries.flatMap((entry) => mt940Entry(entry, statement)),
        `:62F:${balance(closing)}`,
        "-",
      ];
    });
  return `${lines.join("\r\n")}\r\n`;
}

export const camtFile = (statements) =>
  new File([camtText(statements)], "statement.xml", { type: "application/xml" });

export const mt940File = (statements) =>
  new File([mt940Text(statements)], "statement.sta", { type: "text/plain" });

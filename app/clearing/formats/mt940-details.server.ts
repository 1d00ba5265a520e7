import { type Texts, unwrapped } from "./statement-texts.server";

const LINE = 65;
const SUBFIELD = 27;

export interface Details extends Texts {
  endToEndId?: string | undefined;
  batchId?: string | undefined;
}

const SEPA_WORDS = /(EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|SVWZ|ABWA|ABWE|IBAN|BIC|PURP)\+/;
const SLASHED_WORDS =
  /\/(EREF|PREF|KREF|IREF|MARF|CSID|CNTP|REMI|NAME|IBAN|BBAN|BIC|TRTP|RTRN|ORDP|BENM|ADDR|PURP|ULTC|ULTD|ULTB|ISDT|ACCW|SVCL|OCMT|CHGS|EXCH|ID)\//;
const POLISH_LABELS =
  /(?:^|; {0,3})(ID IPH|Z RACH\.|NA RACH\.|OD|DLA|TYT\.|TNR|REF\. KLIENTA|DATA STEMPLA|WALUTA) ?:/;
const DUTCH_LABELS = /\b(IBAN|BIC|NAAM|OMSCHRIJVING|KENMERK|BETALINGSKENM\.|INCASSANT|MACHTIGING):/;

/** The text after each word that `words` captures. What comes before the first is under "". */
function split(text: string, words: RegExp): Map<string, string> {
  const [lead = "", ...rest] = text.split(words);
  const found = new Map([["", lead]]);
  for (let at = 0; at < rest.length; at += 2) {
    const word = rest[at] ?? "";
    // A payer may have typed such a word too, and nothing that they wrote is to be lost.
    const earlier = found.has(word) ? `${found.get(word)} ` : "";
    found.set(word, earlier + (rest[at + 1] ?? ""));
  }
  return found;
}

const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(" ");

/** Field :86:, whose layout each country's banks have agreed among themselves. */
export function detailsOf(lines: string[]): Details {
  const solid = lines.join("");
  const separator = /^(?:\d{3})?\s?([?~<^>])[0-3]\d/.exec(solid)?.[1];
  if (separator) return numbered(solid, separator);
  if (solid.startsWith("/") && SLASHED_WORDS.test(solid)) return slashed(solid);
  // Some banks count the tag as part of the first line.
  const text = unwrapped(
    lines,
    ({ length }, at) => length === LINE || (at === 0 && length === LINE - ":86:".length),
  ).replaceAll("\u00A0", " ");
  const [, reference, account, name] = /^(.*)\bREK: (\w{1,34})\/NAAM: (.*)$/.exec(text) ?? [];
  if (account) return { reference, notes: [], account, name };
  if (/; {0,3}(TYT\.|TNR|Z RACH\.) ?:/.test(text)) return polish(text);
  if (/^SEPA .*\b(IBAN|NAAM):/.test(text)) return dutch(text);
  return {
    notes: [],
    ...(/^(\d{3} ?)?(EREF|KREF|SVWZ)\+/.test(text) ? sepaPurpose(text) : { reference: text }),
  };
}

function sepaPurpose(text: string): Pick<Details, "reference" | "endToEndId" | "batchId"> {
  const words = split(text, SEPA_WORDS);
  return {
    reference: joined(words.get(""), words.get("SVWZ")),
    endToEndId: words.get("EREF"),
    batchId: words.get("KREF"),
  };
}

/** German subfields, such as ?20. Polish banks use other separators, and ~27 to ~29 for the party. */
function numbered(text: string, separator: string): Details {
  const fields = split(text, new RegExp(`[${separator === "^" ? "\\^" : separator}](\\d\\d)`));
  const lines = (numbers: RegExp): string =>
    unwrapped(
      [...fields].filter(([number]) => numbers.test(number)).map(([, line]) => line),
      ({ length }) => length === SUBFIELD || length === 35,
    );
  const german = separator === "?";
  // The bank's own remark follows the payer's text, or an id, with nothing else between them.
  const [purpose = "", ...remarks] = lines(german ? /^(2\d|6[0-3])$/ : /^2[0-6]$/).split("MTLG:");
  return {
    ...sepaPurpose(purpose),
    notes: [fields.get("00"), ...remarks],
    name: lines(/^3[23]$/) || (german ? "" : lines(/^2[78]$/)),
    account: fields.get("38") || fields.get("31"),
    bic: fields.get("30"),
  };
}

function slashed(text: string): Details {
  const words = split(text, SLASHED_WORDS);
  const field = (word: string): string | undefined => words.get(word)?.replace(/\/{1,3}$/, "");
  const [account, bic, name] = field("CNTP")?.split("/") ?? [];
  return {
    reference: joined(field(""), field("REMI")?.replace(/^(USTD\/\/?|STRD\/(CUR|ISO)\/)/, "")),
    notes: [field("TRTP"), field("RTRN") && `Returned: ${field("RTRN")}`],
    name: name || field("NAME") || field("ORDP") || field("BENM"),
    account: account || field("IBAN") || field("BBAN"),
    bic: bic || field("BIC"),
    endToEndId: field("EREF"),
    batchId: field("PREF") ?? field("KREF"),
  };
}

function polish(text: string): Details {
  const labels = split(text, POLISH_LABELS);
  return {
    reference: labels.get("TYT."),
    // The id is of the account that the bank gave the payer to pay into.
    notes: [labels.get(""), labels.get("ID IPH")],
    name: labels.get("OD") ?? labels.get("DLA"),
    account: (labels.get("Z RACH.") ?? labels.get("NA RACH."))?.replaceAll(" ", ""),
    endToEndId: labels.get("REF. KLIENTA"),
  };
}

function dutch(text: string): Details {
  const labels = split(text, DUTCH_LABELS);
  return {
    reference: joined(labels.get("BETALINGSKENM."), labels.get("OMSCHRIJVING")),
    notes: [labels.get("")],
    name: labels.get("NAAM"),
    account: labels.get("IBAN"),
    bic: labels.get("BIC"),
    endToEndId: labels.get("KENMERK"),
  };
}

import { recogniser } from "~/imports/layout";
import { CSV_COLUMN_NAMES, type CsvAnswers, type CsvColumn } from "./csv-questions";

// English, German, French, Spanish and Dutch, the likelier first. A bare "Account" or "IBAN" is
// left out, since it is as often our own.
const HEADINGS: Record<CsvColumn, string> = {
  dateColumn:
    "Booking date|Posting date|Posted date|Buchungstag|Buchungsdatum|Date comptable|Date de comptabilisation|Fecha contable|Boekdatum|Boekingsdatum|" +
    "Transaction date|Date opération|Date d'opération|Date de l'opération|Fecha operación|Fecha de operación|Transactiedatum|Date|Datum|Buchung|Fecha",
  amountColumn:
    "Amount|Transaction amount|Betrag|Umsatz|Montant|Importe|Monto|Bedrag|Transactiebedrag",
  directionColumn: "Debit/Credit|Credit/Debit|D/C|Dr/Cr|Soll/Haben|S/H|Sens|Debe/Haber|Af Bij",
  debitColumn:
    "Debit|Debit amount|Money out|Paid out|Withdrawal|Withdrawals|Soll|Belastung|Debe|Cargo|Débito|Debet|Af",
  creditColumn:
    "Credit|Credit amount|Money in|Paid in|Deposit|Deposits|Haben|Gutschrift|Haber|Abono|Crédito|Bij",
  balanceColumn:
    "Running balance|Balance|Saldo nach Buchung|Saldo na mutatie|Saldo na trn|Saldo|Kontostand|Solde",
  currencyColumn: "Currency|Ccy|Währung|Waehrung|Devise|Divisa|Moneda|Munt|Muntsoort",
  referenceColumn:
    "Payment reference|Remittance information|Verwendungszweck|Communication|Motif|Concepto|Mededelingen|Mededeling|" +
    "Description|Narrative|Details|Libellé|Descripción|Omschrijving|Reference|Referenz|Referencia|Remarks|Memo",
  noteColumn: "Transaction type|Type|Buchungstext|Umsatzart|Type d'opération|Tipo|Mutatiesoort",
  nameColumn:
    "Counterparty name|Counterparty|Name Zahlungsbeteiligter|Begünstigter/Zahlungspflichtiger|Beguenstigter/Zahlungspflichtiger|" +
    "Auftraggeber/Empfänger|Nom de la contrepartie|Contrepartie|Ordenante/Beneficiario|Naam tegenpartij|Naam/Omschrijving|Name|Nom|Nombre|Naam",
  accountColumn:
    "Counterparty IBAN|Counterparty account|IBAN Zahlungsbeteiligter|Kontonummer/IBAN|Gegenkonto|Compte de la contrepartie|" +
    "Compte contrepartie|Cuenta contraparte|Tegenrekening|Tegenrekening IBAN/BBAN",
  endToEndColumn:
    "End-to-end id|End-to-end reference|E2E id|Ende-zu-Ende-Referenz|Kundenreferenz|Référence de bout en bout|Referencia extremo a extremo|Transactiereferentie",
};

const wordsFor = (column: CsvColumn): string[] => HEADINGS[column].split("|");

/** The known heading that a cell is a spelling of, if any. */
export const knownAs = recogniser<string>({
  columns: Object.fromEntries(
    CSV_COLUMN_NAMES.flatMap(wordsFor).map((word): [string, [string]] => [word, [word]]),
  ),
  required: [],
  dates: [],
  amounts: [],
  mostRows: 0,
});

export function suggestedBy(headings: string[]): CsvAnswers {
  const known = headings.map(knownAs);
  const suggested: CsvAnswers = {};
  for (const column of CSV_COLUMN_NAMES) {
    const word = wordsFor(column).find((one) => known.includes(one));
    if (word) suggested[column] = headings[known.indexOf(word)];
  }
  const { debitColumn, creditColumn, ...withOneAmount } = suggested;
  return suggested.amountColumn ? withOneAmount : suggested;
}

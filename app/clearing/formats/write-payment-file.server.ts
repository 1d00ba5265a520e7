import { asText, csvRows } from "~/files/csv.server";
import { toDecimal } from "~/values/money";
import { pacedMap } from "~/values/pace.server";
import type { Fitted, Party, PaymentFile } from "./payment-file";
import { sepaLatin } from "./sepa-latin";
import { NOT_PROVIDED, painLines } from "./write-pain.server";

const NAME_LENGTH = 70;
const TOWN_LENGTH = 35;
const REMARKS_LENGTH = 140;

const CSV_HEADER = [
  "End-to-end id",
  "Date",
  "Amount",
  "Currency",
  "Name",
  "IBAN",
  "Account number",
  "BIC",
  "Bank code",
  "Town",
  "Country",
  "Remarks",
  "On behalf of",
  "From account",
  "File id",
];

/** The same input gives the same bytes. */
export async function writePaymentFile(given: PaymentFile): Promise<Buffer> {
  const { file } = await fitText(given);
  const lines = await (file.format === "csv" ? csvLines : painLines)(file);
  return Buffer.concat(await pacedMap(lines, (line) => Buffer.from(line)));
}

/** Where the file will differ from what people wrote. Our own bank has no end-to-end id. */
export async function fittedIn(file: PaymentFile): Promise<Fitted[]> {
  return (await fitText(file)).changes;
}

async function fitText(given: PaymentFile): Promise<{ file: PaymentFile; changes: Fitted[] }> {
  const isCsv = given.format === "csv";
  const changes: Fitted[] = [];

  function text(
    endToEndId: string | null,
    was: string | null,
    length: number,
    orElse = "",
  ): string {
    const becomes = isCsv ? asText(was) : sepaLatin(was ?? "", length) || orElse;
    if (becomes !== (was ?? "")) changes.push({ endToEndId, was: was ?? "", becomes });
    return becomes;
  }
  const party = (endToEndId: string | null, was: Party): Party => ({
    ...was,
    name: text(endToEndId, was.name, NAME_LENGTH, NOT_PROVIDED),
    town: text(endToEndId, was.town, TOWN_LENGTH),
  });

  const debtor = isCsv ? given.debtor : party(null, given.debtor);
  const payments = await pacedMap(given.payments, (payment) => ({
    ...payment,
    payee: party(payment.endToEndId, payment.payee),
    payerName: text(payment.endToEndId, payment.payerName, NAME_LENGTH, NOT_PROVIDED),
    remarks: text(payment.endToEndId, payment.remarks, REMARKS_LENGTH),
  }));
  return { file: { ...given, debtor, payments }, changes };
}

async function csvLines(file: PaymentFile): Promise<string[]> {
  const rows = await pacedMap(file.payments, ({ payee, ...payment }) =>
    csvRows([
      [
        payment.endToEndId,
        file.executeOn,
        toDecimal(payment.amountMinor, file.decimals),
        file.currency,
        payee.name,
        ...[payee.iban, payee.accountNumber, payee.bic, payee.bankCode].map(asText),
        payee.town ?? "",
        payee.country ?? "",
        payment.remarks ?? "",
        payment.payerName,
        asText(file.debtor.iban ?? file.debtor.accountNumber),
        file.messageId,
      ],
    ]),
  );
  return [csvRows([CSV_HEADER]), ...rows];
}

import { amountIn, DOCUMENT_END, documentStart, isoTime } from "~/files/iso-20022";
import { branch, leaf } from "~/files/xml";
import { sumOfAmounts, toDecimal } from "~/values/money";
import { pacedMap } from "~/values/pace.server";
import type { FiledPayment, Party, PaymentFile } from "./payment-file";

export const NOT_PROVIDED = "NOTPROVIDED";

const isOld = ({ format }: PaymentFile): boolean => format === "pain.001.001.03";

/** Banks refuse a structured address that lacks the town or the country, but take a party without one. */
function party(element: string, { name, town, country }: Party): string {
  const address = town && country ? leaf("TwnNm", town) + leaf("Ctry", country) : "";
  return branch(element, leaf("Nm", name), branch("PstlAdr", address));
}

function accountId({ iban, accountNumber }: Party): string {
  return branch("Id", leaf("IBAN", iban) || branch("Othr", leaf("Id", accountNumber)));
}

function agentId({ bic, bankCode }: Party, file: PaymentFile): string {
  return leaf(isOld(file) ? "BIC" : "BICFI", bic) + branch("ClrSysMmbId", leaf("MmbId", bankCode));
}

function transfer(payment: FiledPayment, file: PaymentFile): string {
  const amount = toDecimal(payment.amountMinor, file.decimals);
  return branch(
    "CdtTrfTxInf",
    branch("PmtId", leaf("EndToEndId", payment.endToEndId)),
    branch("Amt", amountIn("InstdAmt", amount, file.currency)),
    branch("UltmtDbtr", leaf("Nm", payment.payerName)),
    branch("CdtrAgt", branch("FinInstnId", agentId(payment.payee, file))),
    party("Cdtr", payment.payee),
    branch("CdtrAcct", accountId(payment.payee)),
    branch("RmtInf", leaf("Ustrd", payment.remarks)),
  );
}

/** The lines of a credit transfer initiation, from a file whose text has been fitted. */
export async function painLines(file: PaymentFile): Promise<string[]> {
  const { debtor, payments } = file;
  const total = sumOfAmounts(payments);
  const counts =
    leaf("NbOfTxs", String(payments.length)) + leaf("CtrlSum", toDecimal(total, file.decimals));
  const isSepa =
    file.currency === "EUR" && debtor.iban && payments.every(({ payee }) => payee.iban);
  // The debtor's agent may not be left out, so the rulebooks have this word for it.
  const ourAgent = agentId(debtor, file) || branch("Othr", leaf("Id", NOT_PROVIDED));

  const header = branch(
    "GrpHdr",
    leaf("MsgId", file.messageId),
    leaf("CreDtTm", isoTime(file.createdAt)),
    counts,
    branch("InitgPty", leaf("Nm", debtor.name)),
  );
  const terms = [
    leaf("PmtInfId", file.messageId),
    leaf("PmtMtd", "TRF"),
    counts,
    isSepa ? branch("PmtTpInf", branch("SvcLvl", leaf("Cd", "SEPA"))) : "",
    branch("ReqdExctnDt", isOld(file) ? file.executeOn : leaf("Dt", file.executeOn)),
    party("Dbtr", debtor),
    branch("DbtrAcct", accountId(debtor), leaf("Ccy", file.currency)),
    branch("DbtrAgt", branch("FinInstnId", ourAgent)),
    leaf("ChrgBr", isSepa ? "SLEV" : "SHAR"),
  ].join("");

  return [
    `${documentStart(file.format)}<CstmrCdtTrfInitn>\n${header}\n<PmtInf>${terms}\n`,
    ...(await pacedMap(payments, (payment) => `${transfer(payment, file)}\n`)),
    `</PmtInf>\n</CstmrCdtTrfInitn>\n${DOCUMENT_END}`,
  ];
}

import type { FileFormat } from "~db/vocabulary";

/** An account at another bank. It has an IBAN, or else a local number and a BIC or bank code. */
export interface Party {
  name: string;
  iban: string | null;
  accountNumber: string | null;
  bic: string | null;
  bankCode: string | null;
  town: string | null;
  /** ISO 3166 alpha-2. */
  country: string | null;
}

export interface FiledPayment {
  endToEndId: string;
  amountMinor: bigint;
  payee: Party;
  /** The customer on whose behalf the bank pays. */
  payerName: string;
  remarks: string | null;
}

export interface PaymentFile {
  format: FileFormat;
  messageId: string;
  createdAt: Date;
  executeOn: string;
  currency: string;
  decimals: number;
  /** Our own bank, with its account at the correspondent. */
  debtor: Party;
  payments: FiledPayment[];
}

/** A name or remark that the format could not take as it was. */
export interface Fitted {
  endToEndId: string | null;
  was: string;
  becomes: string;
}

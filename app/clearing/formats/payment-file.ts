import type { Party } from "~/payments/outside/party";
import type { FileFormat } from "~db/vocabulary";

export type { Party };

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

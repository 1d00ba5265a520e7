import type { ReadEntry } from "./statement";
import { entryTexts, idsOf, type Texts, unwrapped } from "./statement-texts.server";
import type { Handlers } from "./walk-xml.server";

const FULL_LINES = [35, 70, 140];
const MOST_NOTES = 20;

interface Party {
  name?: string;
  account?: string;
  bic?: string;
}

/** One of the payments that an entry stands for. */
interface Payment {
  lines: string[];
  references: string[];
  Dbtr: Party;
  Cdtr: Party;
}

const noPayment = (): Payment => ({ lines: [], references: [], Dbtr: {}, Cdtr: {} });

/** Gathers what a camt.053 entry says beyond its figures. */
export class EntryDetails {
  #payment = noPayment();
  #first: Payment | undefined;
  #payments = 0;
  #stated = 0;
  #references = new Set<string>();
  #notes: string[] = [];
  #endToEndIds: string[] = [];
  #batchIds = new Set<string>();

  /** By their paths from `Ntry`. `current` gives the details of the entry being read. */
  static handlers(current: () => EntryDetails): Handlers {
    const note = (text: string): void => {
      if (current().#notes.length < MOST_NOTES) current().#notes.push(text);
    };
    const batchId = (text: string): void => {
      for (const id of idsOf([text])) current().#batchIds.add(id);
    };
    const reference = (text: string): void => void current().#payment.references.push(text);
    const TX = "NtryDtls/TxDtls";
    const handlers: Handlers = {
      AddtlNtryInf: (text) => {
        current().#notes = [text, ...current().#notes.slice(0, MOST_NOTES)];
      },
      "NtryDtls/Btch/MsgId": batchId,
      "NtryDtls/Btch/PmtInfId": batchId,
      "NtryDtls/Btch/NbOfTxs": (text) => {
        current().#stated += Number(text) || 0;
      },
      [TX]: () => current().#endPayment(),
      [`${TX}/Refs/MsgId`]: batchId,
      [`${TX}/Refs/PmtInfId`]: batchId,
      [`${TX}/Refs/EndToEndId`]: (text) => current().#endToEndIds.push(...idsOf([text])),
      [`${TX}/RmtInf/Ustrd`]: (text) => current().#payment.lines.push(text),
      [`${TX}/RmtInf/Strd/CdtrRefInf/Ref`]: reference,
      [`${TX}/RmtInf/Strd/RfrdDocInf/Nb`]: reference,
      [`${TX}/RmtInf/Strd/AddtlRmtInf`]: reference,
      [`${TX}/RtrInf/Rsn/Cd`]: (text) => note(`Returned: ${text}`),
      [`${TX}/RtrInf/Rsn/Prtry`]: (text) => note(`Returned: ${text}`),
      [`${TX}/RtrInf/AddtlInf`]: note,
      [`${TX}/AddtlTxInf`]: note,
    };
    for (const side of ["Dbtr", "Cdtr"] as const) {
      const paths = {
        name: [
          `RltdPties/${side}/Nm`,
          `RltdPties/${side}/Pty/Nm`,
          `RltdPties/${side}/Agt/FinInstnId/Nm`,
        ],
        account: [`RltdPties/${side}Acct/Id/IBAN`, `RltdPties/${side}Acct/Id/Othr/Id`],
        bic: [`RltdAgts/${side}Agt/FinInstnId/BIC`, `RltdAgts/${side}Agt/FinInstnId/BICFI`],
      };
      for (const field of ["name", "account", "bic"] as const) {
        for (const path of paths[field]) {
          handlers[`${TX}/${path}`] = (text) => {
            current().#payment[side][field] = text.trim();
          };
        }
      }
    }
    return handlers;
  }

  #endPayment(): void {
    const { lines, references } = this.#payment;
    const free = unwrapped(lines, (line) => FULL_LINES.includes(line.length));
    if (this.#references.size < MOST_NOTES)
      this.#references.add([...references, free].join(" ").trim());
    this.#first ??= this.#payment;
    this.#payments++;
    this.#payment = noPayment();
  }

  finish(debit: boolean, ownAccount: string): Omit<ReadEntry, "bookedOn" | "amount"> {
    return {
      ...entryTexts(this.#texts(debit, ownAccount)),
      endToEndIds: this.#endToEndIds,
      batchIds: [...this.#batchIds],
    };
  }

  #texts(debit: boolean, ownAccount: string): Texts {
    const references = [...this.#references];
    if (!this.#first) return { notes: this.#notes };
    if (this.#payments > 1 || this.#stated > 1) {
      // One payer's reference must not draw the money of the others to that account.
      const shared = references.length === 1 && this.#stated <= this.#payments;
      return shared
        ? { reference: references[0], notes: this.#notes }
        : { notes: [...this.#notes, ...references] };
    }
    const { Dbtr, Cdtr } = this.#first;
    const [usual, opposite] = debit ? [Cdtr, Dbtr] : [Dbtr, Cdtr];
    // A return keeps the roles of the payment that it undoes.
    const swapped = usual.account === ownAccount && opposite.account !== ownAccount;
    return { reference: references[0], notes: this.#notes, ...(swapped ? opposite : usual) };
  }
}

import { EntryDetails } from "./camt-entry.server";
import type { ReadEntry, ReadStatement } from "./statement";
import { cleaned, quoted } from "./statement-texts.server";
import {
  badDate,
  calendarDay,
  figuresOf,
  otherCurrency,
  readAmount,
  refuseTooMany,
  unreadable,
} from "./statement-values.server";
import { type Handlers, walkXml } from "./walk-xml.server";

const MOST_BALANCES = 1_000;

/** A balance or an entry, as it is written. */
type Figure = Partial<
  Record<"amount" | "currency" | "mark" | "date" | "valueDate" | "code" | "subtype", string>
>;

interface Draft {
  head: Partial<Record<"id" | "number" | "page" | "account" | "currency", string>>;
  balances: Figure[];
  entries: ReadEntry[];
  currencies: Set<string>;
}

const noDraft = (): Draft => ({ head: {}, balances: [], entries: [], currencies: new Set() });

function isStatement(namespace: string): boolean {
  const message = /\b[a-z]{4}\.\d{3}(?=\.\d{3}\.\d\d)/.exec(namespace)?.[0];
  if (message === undefined || message === "camt.053") return message !== undefined;
  throw unreadable(`This is a ${message} message, not a statement. Ask the bank for camt.053.`);
}

const under = (path: string, handlers: Handlers): Handlers =>
  Object.fromEntries(Object.entries(handlers).map(([rest, handle]) => [`${path}/${rest}`, handle]));

export async function readCamt(pieces: Iterable<string>): Promise<ReadStatement[]> {
  const statements: ReadStatement[] = [];
  let draft = noDraft();
  let figure: Figure = {};
  let details = new EntryDetails();
  let messagePage = "1";
  let booked = 0;

  const head = (field: keyof Draft["head"]) => (text: string) => {
    draft.head[field] = cleaned(text);
  };
  const part = (field: keyof Figure) => (text: string) => {
    figure[field] ||= text.trim();
  };
  const signedAmount: Handlers = {
    Amt: (text, { attributes }) => {
      if (figure.amount !== undefined) throw unreadable("An entry or a balance has two amounts.");
      figure.amount = text.trim();
      figure.currency = attributes.Ccy?.value.trim() ?? "";
    },
    CdtDbtInd: part("mark"),
  };

  const inStatement: Handlers = {
    Id: head("id"),
    ElctrncSeqNb: head("number"),
    LglSeqNb: head("number"),
    "StmtPgntn/PgNb": head("page"),
    "Acct/Id/IBAN": head("account"),
    "Acct/Id/Othr/Id": head("account"),
    "Acct/Ccy": head("currency"),
    ...under("Bal", {
      ...signedAmount,
      "Tp/CdOrPrtry/Cd": part("code"),
      "Tp/CdOrPrtry/Prtry": part("code"),
      "Tp/SubTp/Cd": part("subtype"),
      "Dt/Dt": part("date"),
      "Dt/DtTm": part("date"),
    }),
    Bal: () => {
      if (draft.balances.push(figure) > MOST_BALANCES)
        throw unreadable(`A statement has more than ${MOST_BALANCES} balances.`);
      figure = {};
    },
    ...under("Ntry", {
      ...signedAmount,
      ...EntryDetails.handlers(() => details),
      Sts: part("code"),
      "Sts/Cd": part("code"),
      "Sts/Prtry": part("code"),
      "BookgDt/Dt": part("date"),
      "BookgDt/DtTm": part("date"),
      "ValDt/Dt": part("valueDate"),
      "ValDt/DtTm": part("valueDate"),
    }),
    Ntry: () => {
      if ((figure.code || "BOOK") === "BOOK") {
        refuseTooMany(++booked, 0);
        draft.entries.push(entryOf(figure, details, draft));
      }
      figure = {};
      details = new EntryDetails();
    },
  };

  await walkXml(pieces, isStatement, {
    "BkToCstmrStmt/GrpHdr/MsgPgntn/PgNb": (text) => {
      messagePage = cleaned(text);
    },
    ...under("BkToCstmrStmt/Stmt", inStatement),
    "BkToCstmrStmt/Stmt": () => {
      refuseTooMany(0, statements.push(statementOf(draft, messagePage)));
      draft = noDraft();
    },
  });
  if (statements.length === 0) throw unreadable("This XML file holds no camt.053 statement.");
  return statements;
}

function amountOf({ amount = "", mark = "" }: Figure, currency: string, where: string): string {
  if (mark !== "CRDT" && mark !== "DBIT")
    throw unreadable(`${where} is marked ${quoted(mark)}, which is neither CRDT nor DBIT.`);
  return readAmount(amount, { point: ".", debit: mark === "DBIT", currency }, where);
}

/** The day as the bank wrote it, whatever time and zone follow. */
function dayOf(written: string, where: string): string {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)(?:$|[TZ+ -])/.exec(written) ?? [];
  const date = calendarDay(Number(year), Number(month), Number(day));
  if (date === null) throw badDate(written, where);
  return date;
}

function entryOf(figure: Figure, details: EntryDetails, draft: Draft): ReadEntry {
  const { id = "", account = "", currency: ofAccount } = draft.head;
  const where = `Entry ${draft.entries.length + 1} of statement ${id}`;
  const currency = figure.currency || ofAccount || draft.balances[0]?.currency || "";
  const amount = amountOf(figure, currency, where);
  const date = figure.date || figure.valueDate;
  draft.currencies.add(currency);
  return {
    bookedOn: date ? dayOf(date, where) : "",
    amount,
    ...details.finish(figure.mark === "DBIT", account),
  };
}

/** A page of a continued statement begins or ends with an interim balance. */
function endsOf(balances: Figure[], page: number): [Figure | undefined, Figure | undefined] {
  const all = (code: string): Figure[] => balances.filter((balance) => balance.code === code);
  const ofPage = (code: string): Figure | undefined =>
    all(code).find(({ subtype }) => subtype === "INTM") ?? all(code)[0];
  const interim = all("ITBD");
  const booked = ofPage("OPBD") ?? ofPage("PRCD");
  const last = ofPage("CLBD");
  // Some banks repeat the first page's opening balance on every page.
  const carried = page > 1 && booked?.subtype !== "INTM" && interim.length > (last ? 0 : 1);
  const opening = booked && !carried ? booked : interim.shift();
  return [opening, last ?? interim.at(-1)];
}

function statementOf(draft: Draft, messagePage: string): ReadStatement {
  const { head, balances, entries, currencies } = draft;
  const id = head.id || head.number;
  if (!id) throw unreadable("A statement in the file has no id.");
  if (!head.account) throw unreadable(`Statement ${id} names no account.`);
  const page = Number(head.page ?? messagePage) || 1;
  const [opening, closing] = endsOf(balances, page);
  if (!opening) throw unreadable(`Statement ${id} has no opening balance (OPBD or PRCD).`);
  if (!closing) throw unreadable(`Statement ${id} has no closing balance (CLBD).`);

  const currency = head.currency || opening.currency || "";
  const closedOn = dayOf(closing.date ?? "", `The closing balance of statement ${id}`);
  for (const entry of entries) entry.bookedOn ||= closedOn;
  const statement: ReadStatement = {
    account: head.account,
    // With the year, since some banks' ids are numbers that start again.
    key: `${closedOn.slice(0, 4)}/${id}/${page}`,
    name: page > 1 ? `${id}, page ${page}` : id,
    currency,
    opening: amountOf(opening, currency, `The opening balance of statement ${id}`),
    closing: amountOf(closing, currency, `The closing balance of statement ${id}`),
    closedOn,
    entries,
  };
  const foreign = [...currencies].find((its) => its !== currency);
  if (foreign) throw otherCurrency("an entry", foreign, statement);
  const odd = [opening.currency, closing.currency].find((its) => its && its !== currency);
  // One that does not add up either is refused for its gap, which says more.
  if (odd && figuresOf(statement).gap === null)
    throw otherCurrency("a balance", cleaned(odd, 10), statement);
  return statement;
}

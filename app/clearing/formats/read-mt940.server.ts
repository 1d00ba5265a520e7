import { detailsOf } from "./mt940-details.server";
import { eachField, type Field } from "./mt940-fields.server";
import type { ReadEntry, ReadStatement } from "./statement";
import { cleaned, entryTexts, idsOf, quoted } from "./statement-texts.server";
import {
  badDate,
  calendarDay,
  cutOff,
  otherCurrency,
  readAmount,
  refuseTooMany,
  unreadable,
} from "./statement-values.server";

const MOST_DETAIL_LINES = 100;
const BALANCE = /^([CD]) ?(\d{6}) ?([A-Z]{3})? ?(.*)$/;
// Value date, entry date, mark, funds code, amount, type, and the references.
const ENTRY = /^(\d{6})(\d{4}| {4})?(R?[CD])[A-Z]? ?([\d,.]+)[A-Z].{0,3}(.*)$/;
const IBAN = /^[A-Z]{2}\d\d[A-Z0-9]{11,30} *$/;

interface Balance {
  amount: string;
  currency: string;
  day: string;
}

interface Draft {
  id: string;
  account?: string | undefined;
  number?: string;
  opening?: Balance;
  continued?: boolean;
  entries: ReadEntry[];
}

export async function readMt940(pieces: Iterable<string>): Promise<ReadStatement[]> {
  const statements: ReadStatement[] = [];
  let draft: Draft | undefined;
  let entry: { field: Field; currency: string; details: string[] } | undefined;
  let booked = 0;

  // A further page may leave out its :20: and its account.
  const current = (): Draft => {
    draft ??= { id: "", account: statements.at(-1)?.account, entries: [] };
    return draft;
  };

  await eachField(pieces, (field) => {
    const { tag, lines, at } = field;
    const first = lines[0] ?? "";
    if (tag === "NS") return;
    if (tag === "86") {
      if (entry && entry.details.push(...lines) > MOST_DETAIL_LINES)
        throw unreadable(`The entry on line ${entry.field.at} has a text that is too long.`);
      return;
    }
    if (entry) current().entries.push(entryOf(entry.field, entry.currency, entry.details));
    entry = undefined;

    if (tag === "34F" || (tag.startsWith("90") && draft))
      throw unreadable("This is an interim report (MT942), not a statement. Ask for MT940.");
    if (draft?.opening && /^(20|25|28|60)/.test(tag))
      throw unreadable(`The statement before line ${at} has no closing balance (:62F:).`);

    if (tag === "20") {
      if (draft?.account) throw noOpening(at);
      draft = { id: cleaned(first), entries: [] };
    } else if (tag.startsWith("25")) current().account = cleaned(first);
    else if (tag.startsWith("28")) current().number = cleaned(first);
    else if (tag.startsWith("60")) {
      current().opening = balanceOf(field);
      current().continued = tag === "60M";
    } else if (tag === "61") {
      if (!draft?.opening) throw noOpening(at);
      refuseTooMany(++booked, 0);
      entry = { field, currency: draft.opening.currency, details: [] };
    } else if (tag.startsWith("62")) {
      refuseTooMany(0, statements.push(statementOf(current(), field)));
      draft = undefined;
    }
  });
  if (draft || statements.length === 0) throw cutOff();
  return statements;
}

const noOpening = (at: number): Error =>
  unreadable(`The statement has no opening balance (:60F:) before line ${at}.`);

function partsOf(date: string): [year: number, month: number, day: number] {
  const year = Number(date.slice(0, 2));
  return [year + (year < 80 ? 2000 : 1900), Number(date.slice(2, 4)), Number(date.slice(4))];
}

function balanceOf({ tag, lines: [line = ""], at }: Field, known = ""): Balance {
  const where = `Line ${at}`;
  const [, mark, date = "", currency = known, amount = ""] = BALANCE.exec(line.trim()) ?? [];
  if (!mark) throw unreadable(`${where} has ${quoted(line)}, which is not a balance.`);
  const day = calendarDay(...partsOf(date));
  // German banks open an account's first statement on the day 000000.
  if (day === null && !(tag.startsWith("60") && date === "000000")) throw badDate(date, where);
  return {
    amount: readAmount(amount, { point: ",", debit: mark === "D", currency }, where),
    currency,
    day: day ?? "",
  };
}

/** The entry date has no year, and can lie on the other side of a new year from the value date. */
function bookingDay(valueDate: string, entryDate: string, where: string): string {
  const [year, month, day] = partsOf(valueDate);
  // Banks that count interest by months of 30 days give value on 30 February.
  const endOfFebruary = month === 2 && (day === 29 || day === 30);
  const valued =
    calendarDay(year, month, day) ??
    (endOfFebruary ? (calendarDay(year, 2, 29) ?? calendarDay(year, 2, 28)) : null);
  if (valued === null) throw badDate(valueDate, where);
  if (!/[1-9]/.test(entryDate)) return valued;
  const entryMonth = Number(entryDate.slice(0, 2));
  const years = Math.abs(month - entryMonth) > 6 ? Math.sign(month - entryMonth) : 0;
  const booked = calendarDay(year + years, entryMonth, Number(entryDate.slice(2)));
  if (booked === null && entryDate !== valueDate.slice(2)) throw badDate(entryDate, where);
  return booked ?? valued;
}

function entryOf({ lines, at }: Field, currency: string, written: string[]): ReadEntry {
  const where = `Line ${at}`;
  const [line = "", ...supplement] = lines;
  const [, valueDate, entryDate = "", mark, amount = "", references = ""] =
    ENTRY.exec(line.trim()) ?? [];
  if (!valueDate)
    throw unreadable(`${where} has ${quoted(line)}, not an entry's date, mark and amount.`);
  const details = detailsOf(written);
  const own = idsOf([references.split("//")[0]]);
  const batchIds = idsOf([details.batchId]);
  const named = details.endToEndId !== undefined || batchIds.length > 0;
  return {
    bookedOn: bookingDay(valueDate, entryDate, where),
    amount: readAmount(
      amount,
      { point: ",", debit: mark === "D" || mark === "RC", currency },
      where,
    ),
    ...entryTexts({
      ...details,
      reference: written.length > 0 ? details.reference : own[0],
      // Rabobank gives the other party's account on the entry's second line.
      account: details.account ?? supplement.find((text) => IBAN.test(text)),
      notes: [...details.notes, supplement.join(" ")],
    }),
    // The account owner's reference does not say whether it is a payment's id or a file's.
    endToEndIds: named ? idsOf([details.endToEndId]) : own,
    batchIds: [...new Set([...batchIds, ...own])],
  };
}

function statementOf(draft: Draft, last: Field): ReadStatement {
  const { id, account, opening, continued, entries } = draft;
  if (!opening) throw noOpening(last.at);
  if (!account) throw unreadable(`The statement before line ${last.at} names no account (:25:).`);
  // The older German form gives the currency only once.
  const closing = balanceOf(last, opening.currency);
  const [number = "", page = ""] = (draft.number ?? "")
    .split("/")
    .map((part) => part.trim().replace(/^0+/, ""));
  // Numbers start again, and :20: is constant at some banks and new at each download at others.
  const key = [closing.day, number, page || "1"];
  if (!number || (continued && !page)) key.push(opening.amount, closing.amount);
  const name = number || id || closing.day;
  const statement: ReadStatement = {
    account,
    key: key.join("/"),
    name: Number(page) > 1 ? `${name}, page ${page}` : name,
    currency: opening.currency,
    opening: opening.amount,
    closing: closing.amount,
    closedOn: closing.day,
    entries,
  };
  if (closing.currency !== opening.currency)
    throw otherCurrency("a balance", closing.currency, statement);
  return statement;
}

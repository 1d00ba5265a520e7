import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { IN_CLEARING } from "~/counter/cheques/take-cheque.server";
import { oldNumberKey, withCheckDigits, withoutSeparators } from "~/values/account-number";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { Choice } from "~/values/choice";
import { formatDay } from "~/values/format-day";
import { formatMinor, magnitude } from "~/values/money";
import { patternsFor } from "~/values/search";
import { numbersIn } from "../statements/plan.server";
import { idsNamedBy, type OpenItem, ownLinesIn, selectItems } from "./items.server";

const MOST_CHOICES = 50;
const MOST_SUGGESTED = 3;

/** A form that is filled in already. `intent` names which of the page's it is. */
export interface Suggestion {
  intent: "credit" | "came-back" | "payments" | "cheques" | "lines" | "pair" | "book";
  fields: Record<string, string>;
  label: string;
}

type Candidate = Choice & { isLikely: boolean };

/** All that an item could be matched with, the likeliest first. */
export async function candidatesFor(
  { db, bank }: BankContext,
  item: OpenItem,
): Promise<Record<"cameBack" | "payments" | "cheques" | "lines" | "items", Candidate[]>> {
  const [size, isIn] = [magnitude(item.openMinor), item.openMinor > 0n];
  const one = (
    value: string,
    label: string,
    date: string,
    minor: bigint,
    isNamed = false,
  ): Candidate => ({
    value,
    label: `${label}, ${formatMinor(magnitude(minor), bank)}, ${formatDay(date, bank.locale)}`,
    isLikely: isNamed || magnitude(minor) === size,
  });
  const sameWay = sql<boolean>`-l.amount_minor between least(${item.openMinor}::bigint, 0) and greatest(${item.openMinor}::bigint, 0)`;
  const exact = await ownLinesIn(
    db,
    [item.book, "other-banks"],
    sql`l.amount_minor = ${-item.openMinor}`,
    MOST_CHOICES,
  );
  const smaller = await ownLinesIn(
    db,
    [item.book, "other-banks"],
    sql`${sameWay} and l.amount_minor <> ${-item.openMinor}`,
    MOST_CHOICES,
  );
  const lines = [...exact, ...smaller].map((line) =>
    one(line.id, line.description ?? "An entry", line.date, line.amountMinor),
  );
  if (item.isOpening) return { lines, cameBack: [], payments: [], cheques: [], items: [] };

  const isNamed = sql<boolean>`end_to_end_id = any (${idsNamedBy(item)}::text[])`;
  const sent = await db
    .selectFrom("outsidePayments")
    .select(["id", "payerName", "name", "amountMinor", "madeOn", isNamed.as("isNamed")])
    .where("status", "=", isIn ? "paid" : "filed")
    .where(
      isIn
        ? sql<boolean>`account_id is not null and amount_minor <= ${2n * size} and (${isNamed} or made_on > ${item.bookedOn}::date - 90 and (amount_minor = ${size} or iban = ${item.account}))`
        : sql<boolean>`amount_minor <= ${size} and file_id in (select id from payment_files where correspondent_id = ${item.correspondentId})`,
    )
    .orderBy(isNamed, "desc")
    .orderBy(sql`abs(amount_minor - ${size})`)
    .limit(MOST_CHOICES)
    .execute();
  const payments = sent.map((payment) =>
    one(
      payment.id,
      `From ${payment.payerName} to ${payment.name}`,
      payment.madeOn,
      payment.amountMinor,
      payment.isNamed,
    ),
  );
  const { rows: files } = await sql<{
    id: string;
    messageId: string;
    executeOn: string;
    leftMinor: bigint;
  }>`
    select f.id, message_id, execute_on, sum(amount_minor)::bigint as left_minor
    from payment_files f join outside_payments p on p.file_id = f.id
    where p.status = 'filed' and correspondent_id = ${item.correspondentId}
    group by 1 having count(*) > 1 and sum(amount_minor) <= ${-item.openMinor} limit ${MOST_CHOICES}`.execute(
    db,
  );
  const cheques = await db
    .selectFrom("cheques")
    .select(["id", "number", "amountMinor", "receivedOn"])
    .where("status", "in", IN_CLEARING)
    .where("amountMinor", "<=", item.openMinor)
    .orderBy(sql`amount_minor <> ${size}`)
    .orderBy("receivedAt")
    .limit(MOST_CHOICES)
    .execute();
  const opposite = await selectItems(db)
    .where("isOpening", "=", false)
    .where("openMinor", "<>", 0n)
    .where("openMinor", isIn ? "<" : ">", 0n)
    .orderBy(sql`abs(open_minor + ${item.openMinor})`)
    .limit(MOST_CHOICES)
    .execute();
  return {
    lines,
    cameBack: isIn ? payments : [],
    payments: isIn
      ? []
      : [
          ...files.map((file) =>
            one(file.id, `The file ${file.messageId}`, file.executeOn, file.leftMinor),
          ),
          ...payments,
        ],
    cheques: cheques.map((cheque) =>
      one(cheque.id, `Cheque ${cheque.number}`, cheque.receivedOn, cheque.amountMinor),
    ),
    items: opposite.map((other) =>
      one(other.id, other.name ?? (other.reference || other.note), other.bookedOn, other.openMinor),
    ),
  };
}

/** The numbers that are one wrong digit, or two that changed places, away from those in a text. */
function nearNumbersIn(reference: string): string[] {
  return (reference.match(/\d{4}[ -]?\d{4}[ -]?\d{4}/g) ?? [])
    .slice(0, 3)
    .map(withoutSeparators)
    .flatMap((typed) =>
      [...typed].flatMap((digit, at) => [
        ...[..."0123456789"].map((other) => typed.slice(0, at) + other + typed.slice(at + 1)),
        typed.slice(0, at) + typed.charAt(at + 1) + digit + typed.slice(at + 2),
      ]),
    )
    .filter((number) => withCheckDigits(number.slice(0, 10)) === number);
}

async function customersFor(
  { db }: BankContext,
  { reference, name, account }: OpenItem,
): Promise<Suggestion[]> {
  const oldKeys = reference
    .split(/\s+/)
    .filter((word) => word.length > 3 && /\d/.test(word))
    .map(oldNumberKey);
  const named = (words: string | null) => sql`select id from accounts where kind = 'investment'
    and customer_id = any (array(select search_customers(${patternsFor(words && words.length > 4 ? words : ".")}, ${MOST_SUGGESTED})))`;
  const { rows } = await sql<{ number: string; name: string; why: string; rank: number }>`
    select distinct on (a.id) number, (select name from customers where id = customer_id), why, rank from (
      select id, 'Its reference names this account' as why, 1 as rank from accounts where number = any (${numbersIn(reference)}::text[])
      union all select id, 'Its reference is one slip away from this number', 2 from accounts where number = any (${nearNumbersIn(reference)}::text[])
      union all select id, 'Its reference has this old number', 3 from accounts where old_number_key = any (${oldKeys}::text[])
      union all (select account_id, 'This payer has paid them before', 4 from statement_items i join item_outcomes on item_id = i.id
        where i.account = ${account} and why_open is not null and outcome = 'credited' and not is_undone limit ${MOST_SUGGESTED})
      union all select id, 'Its reference has their name', 5 from (${named(reference)}) as found
      union all select id, 'The payer has their name', 6 from (${named(name)}) as found
    ) as hints join accounts a using (id) where status <> 'closed' order by a.id, rank`.execute(db);
  return rows
    .sort((one, other) => one.rank - other.rank)
    .map((found) => ({
      intent: "credit",
      fields: { toAccountNumber: found.number },
      label: `Credit ${found.name}, ${inGroupsOfFour(found.number)}. ${found.why}`,
    }));
}

const CHARGE =
  /\b(fees?|charges?|commission|entgelt|geb(ü|ue)hr\w*|abschluss|frais|kosten|comisi\w+|n?chg|chrg)\b/i;

export async function suggestionsFor(
  context: BankContext,
  item: OpenItem,
  known?: Awaited<ReturnType<typeof candidatesFor>>,
): Promise<Suggestion[]> {
  const candidates = known ?? (await candidatesFor(context, item));
  const likely = (
    intent: Suggestion["intent"],
    field: string,
    verb: string,
    some: Candidate[],
  ): Suggestion[] =>
    some
      .filter(({ isLikely }) => isLikely)
      .map(({ value, label }) => ({
        intent,
        fields: { [field]: value },
        label: `${verb}: ${label}`,
      }));
  const book = item.isOpening
    ? "other-banks"
    : item.openMinor < 0n && CHARGE.test(`${item.reference} ${item.note}`)
      ? "other-expenses"
      : "";
  const usual = await context.db
    .selectFrom("chartAccounts")
    .select(["code", "name"])
    .where("book", "=", book)
    .where("retiredAt", "is", null)
    .execute();
  return [
    ...likely("came-back", "paymentId", "It came back", candidates.cameBack),
    ...likely("payments", "payments", "Match", candidates.payments),
    ...likely("cheques", "cheques", "Clear", candidates.cheques),
    ...likely("lines", "lines", "Match", candidates.lines),
    ...(item.openMinor > 0n && !item.isOpening ? await customersFor(context, item) : []),
    ...usual.map(
      ({ code, name }): Suggestion => ({
        intent: "book",
        fields: { code },
        label: `Book to ${code} ${name}`,
      }),
    ),
    ...likely("pair", "otherId", "It cancels out", candidates.items),
  ].slice(0, MOST_SUGGESTED);
}

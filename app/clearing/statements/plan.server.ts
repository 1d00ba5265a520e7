import { sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { activityFinder } from "~/accounts/money/by-bank.server";
import type { Credit } from "~/batches/credit-in-parts.server";
import { type Payee, payeesOf } from "~/batches/payees.server";
import { relatedStaffFinder } from "~/customers/related.server";
import { selectPayments } from "~/payments/outside/payments.server";
import { withCheckDigits, withoutSeparators } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import { asciiDigits } from "~/values/digits";
import { AMOUNT_LIMIT_MINOR, sumOfAmounts } from "~/values/money";
import { pace, pacedMap } from "~/values/pace.server";
import type { Admitted, Item } from "./admit.server";

export type Sent = Awaited<ReturnType<typeof sentPayments>>[number];

/** What is to become of an item. */
export type Fate =
  | ({ outcome: "credited" } & Credit)
  | ({ outcome: "came-back"; payment: Sent } & Credit)
  | { outcome: "payment"; payments: Sent[] }
  | { outcome: null; why: string };

const open = (why: string): Fate => ({ outcome: null, why });

/** Those with right check digits, whole or in their groups of four. */
export function numbersIn(reference: string): string[] {
  const found = [
    ...asciiDigits(reference).matchAll(/(?<!\d)(?=(\d{4}[ -]?\d{4}[ -]?\d{4})(?!\d))/g),
  ].map((match) => withoutSeparators(match[1] ?? ""));
  return [...new Set(found)].filter((number) => withCheckDigits(number.slice(0, 10)) === number);
}

/** Where a statement has no field for it, an id stands among the words. */
const idsIn = ({ endToEndIds, reference, note }: Item): string[] =>
  endToEndIds.length > 0
    ? endToEndIds.map((id) => id.toUpperCase())
    : [...new Set(`${reference} ${note}`.match(/\b[0-9A-Z]{12}\b/g))];

/** All that are in a file and not yet on a statement, and any others that are named. */
function sentPayments({ db }: JobContext, ids: string[], lock: boolean) {
  const ofFile = (column: string) =>
    sql<string>`(select ${sql.ref(column)} from payment_files f where f.id = file_id)`;
  return selectPayments(db)
    .select([
      ofFile("correspondentId").as("correspondentId"),
      ofFile("messageId").as("messageId"),
      ofFile("madeAt").$castTo<Date>().as("filedAt"),
    ])
    .select(
      sql<string | null>`(select number from accounts where id = account_id)`.as("payerNumber"),
    )
    .where(sql<boolean>`(status = 'filed' or end_to_end_id = any (${ids}::text[]))`)
    .orderBy("id")
    .$if(lock, (query) => query.forNoKeyUpdate())
    .execute();
}

/** Decides each item's fate. With `lock`, the accounts and payments stay as they were found. */
export async function planStatements(
  context: JobContext,
  statements: Admitted[],
  lock: boolean,
): Promise<Map<Item, Fate>> {
  const { db } = context;
  const items = statements.flatMap((statement) => statement.items);
  const credits = items.filter(({ amountMinor }) => amountMinor > 0n);
  const ids = (await pacedMap(items, idsIn)).flat();
  const named = await pacedMap(credits, ({ reference, amountMinor }) =>
    numbersIn(reference).map((number) => ({ number, amountMinor })),
  );
  const payers = (await sentPayments(context, ids, false)).flatMap(
    ({ payerNumber: number, amountMinor }) => (number ? { number, amountMinor } : []),
  );
  const rows = [...named.flat(), ...payers];
  if (lock)
    await sql`select count(*) from (select from accounts where number = any (${rows.map(({ number }) => number)}::text[])
      order by id for no key update) as locked`.execute(db);
  const [sent, payees] = [await sentPayments(context, ids, lock), await payeesOf(context, rows)];
  const byId = new Map(sent.map((payment) => [payment.endToEndId, payment]));
  const ownIn = (item: Item): Sent[] => idsIn(item).flatMap((id) => byId.get(id) ?? []);

  const fates = new Map<Item, Fate>();
  const debitFate = debitFinder(context, sent);
  // Debits first, since a payment may leave and come back within one statement.
  for (const { at, items: own } of statements)
    for (const item of own.filter(({ amountMinor }) => amountMinor < 0n)) {
      fates.set(item, debitFate(item, at.id, ownIn(item)));
      await pace();
    }

  const creditTo = await creditFinder(context);
  for (const [index, item] of credits.entries()) {
    const [payment, another] = ownIn(item);
    const [payee, second] = (named[index] ?? []).flatMap(({ number }) => payees.get(number) ?? []);
    if (payment) {
      // The payee knows the id too, and must not be able to pass a cent off as the whole.
      const isWhole =
        !another && payment.status === "paid" && payment.amountMinor === item.amountMinor;
      const payer = isWhole ? payees.get(payment.payerNumber ?? "") : undefined;
      // A payout that comes back is no ordinary repayment, so a person looks at it.
      const credit =
        payer && payer.kind !== "loan"
          ? creditTo(payer, item)
          : `It names our payment ${payment.endToEndId}, and does not simply bring that back.`;
      if (typeof credit !== "string") payment.status = "returned";
      fates.set(
        item,
        typeof credit === "string" ? open(credit) : { outcome: "came-back", payment, ...credit },
      );
    } else if (!payee || second)
      fates.set(
        item,
        open(
          second
            ? "Its reference names several accounts."
            : "Its reference names none of this bank's accounts.",
        ),
      );
    else {
      const credit = creditTo(payee, item);
      fates.set(
        item,
        typeof credit === "string" ? open(credit) : { outcome: "credited", ...credit },
      );
    }
    await pace();
  }
  return fates;
}

/** By the payments' own ids, or else by a file's id or its total. It marks those that it has matched. */
function debitFinder(
  { bank }: JobContext,
  sent: Sent[],
): (item: Item, correspondentId: string, named: Sent[]) => Fate {
  const files = new Map<string, { payments: Sent[]; leftMinor: bigint }>();
  for (const payment of sent.filter(({ status }) => status === "filed")) {
    const file = files.get(payment.messageId) ?? { payments: [], leftMinor: 0n };
    file.payments.push(payment);
    file.leftMinor += payment.amountMinor;
    files.set(payment.messageId, file);
  }

  return (item, correspondentId, named) => {
    const isHere = (payment: Sent | undefined): boolean =>
      payment?.correspondentId === correspondentId;
    const fitting = [...files].filter(
      ([
        ,
        {
          payments: [first],
          leftMinor,
        },
      ]) =>
        leftMinor === -item.amountMinor &&
        isHere(first) &&
        first &&
        dayIn(bank, first.filedAt) <= item.bookedOn,
    );
    const words = `${item.batchIds.join(" ")} ${item.reference} ${item.note}`.toUpperCase();
    // A debit with another's end-to-end id is none of ours, whatever its amount.
    const byTotal =
      fitting.length === 1 && (named.length > 0 || item.endToEndIds.length === 0)
        ? fitting[0]
        : undefined;
    const file = (fitting.find(([messageId]) => words.includes(messageId)) ?? byTotal)?.[1];
    const areNamed =
      named.length > 0 &&
      sumOfAmounts(named) === -item.amountMinor &&
      named.every((one) => one.status === "filed" && isHere(one));
    const ofFile = file?.payments.filter(({ status }) => status === "filed") ?? [];
    const payments = areNamed
      ? [...new Set(named)]
      : named.every((one) => ofFile.includes(one))
        ? ofFile
        : [];
    if (sumOfAmounts(payments) !== -item.amountMinor)
      return open(
        named[0]
          ? `It names our payment ${named[0].endToEndId}, whose amount differs or which is not on its way.`
          : "It is none of our payments.",
      );

    for (const payment of payments) {
      payment.status = "paid";
      const own = files.get(payment.messageId);
      if (own) own.leftMinor -= payment.amountMinor;
    }
    return { outcome: "payment", payments };
  };
}

const dayIn = ({ timeZone }: JobContext["bank"], at: Date): string =>
  businessDate({ timeZone, earliestDate: null }, at);

/** Gives the credit, or why the account does not take it. It counts those that it has allowed. */
async function creditFinder(
  context: JobContext,
): Promise<(payee: Payee, item: Item) => Credit | string> {
  const allows = await activityFinder(context);
  const balances = new Map<Payee, bigint>();
  return (payee, { amountMinor }) => {
    const after = (balances.get(payee) ?? payee.balanceMinor) + amountMinor;
    const account = `Account ${payee.number}`;
    if (!allows(payee, "money-in")) return `${account} takes no money at present.`;
    if (payee.kind === "loan" ? after > payee.beyondMinor : after >= AMOUNT_LIMIT_MINOR)
      return `${account} ${payee.kind === "loan" ? "is a loan that owes less" : "cannot hold that much"}.`;
    balances.set(payee, after);
    return { payee, amountMinor, passesBalance: payee.kind === "loan" && after > 0n };
  };
}

/** Nobody who has had a hand in a statement is credited by it, nor are their relatives: a colleague does that. */
export async function leaveOutRelatives(
  { db }: JobContext,
  fates: Map<Item, Fate>,
  staffIds: string[],
): Promise<void> {
  const staffRelatedTo = await relatedStaffFinder(db);
  for (const [item, fate] of fates) {
    if (!("payee" in fate)) continue;
    const { customerId, email, ties, number } = fate.payee;
    if (staffRelatedTo(customerId, email, ties).some((id) => staffIds.includes(id)))
      fates.set(
        item,
        open(
          `Account ${number} is related to somebody who took the statement in, so a colleague must credit it.`,
        ),
      );
    await pace();
  }
}

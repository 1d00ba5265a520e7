import { randomUUID } from "node:crypto";
import { asWrittenBy } from "~/access/model/bank";
import type { JobContext } from "~/access/model/context";
import { mailHolders } from "~/accounts/mail-holders.server";
import { creditInParts } from "~/batches/credit-in-parts.server";
import { inParts } from "~/batches/payees.server";
import type { Entry, Line } from "~/ledger/entry";
import { type Posted, postByBank } from "~/ledger/post.server";
import { IN_TRANSIT, movePayments } from "~/payments/outside/keep-payments.server";
import { describeParty } from "~/payments/outside/party";
import type { Payment } from "~/payments/outside/payments.server";
import { UNIDENTIFIED } from "~/payments/outside/undo.server";
import { formatMinor } from "~/values/money";
import { pace } from "~/values/pace.server";
import { insertSet } from "~db/insert-set";
import { notice } from "~emails/notice";
import type { Admitted, Item } from "./admit.server";
import type { Fate } from "./plan.server";

const ENTRIES_A_PART = 250;
const REMARKS_LENGTH = 140;

export const remarksFrom = ({ reference }: Pick<Item, "reference">): string | undefined =>
  [...reference].slice(0, REMARKS_LENGTH).join("").trim() || undefined;

export const describeReceipt = ({ name }: Pick<Item, "name">, returned?: Payment): string =>
  returned ? `Payment to ${returned.name} returned` : `Payment from ${name ?? "another bank"}`;

/** One for each branch whose customers' payments have now left. */
export function leavingTransit(
  payments: Pick<Payment, "branchId" | "amountMinor">[],
  description: string,
): Line[] {
  const sums = new Map<string, bigint>();
  for (const { branchId, amountMinor } of payments)
    sums.set(branchId, (sums.get(branchId) ?? 0n) - amountMinor);
  return [...sums].map(([branchId, amountMinor]) => ({
    ...IN_TRANSIT,
    branchId,
    amountMinor,
    description,
  }));
}

/** Marks a payment as returned, and tells its payer. False if it was not one that had been sent. */
export async function noteReturn(
  context: JobContext,
  payment: Payment,
  amountMinor: bigint,
  { note, reference }: Pick<Item, "note" | "reference">,
): Promise<boolean> {
  const reason = remarksFrom({ reference: note || reference }) ?? null;
  const [moved] = await movePayments(context, [payment.id], ["paid"], {
    status: "returned",
    reason,
  });
  if (!moved?.accountId) return false;
  await mailHolders(context, [moved.accountId], ({ bankName, ending, url }) =>
    notice({
      from: bankName,
      subject: "A payment has been returned",
      what: `The payment to ${describeParty(payment)} has come back, and ${formatMinor(amountMinor, asWrittenBy(context.bank))} is in the account ending in ${ending} again.`,
      link: { label: "See the payments", url: `${url}/payments` },
    }),
  );
  return true;
}

interface Placed {
  id: string;
  item: Item;
  fate: Fate;
  statement: Admitted;
}

function entryFor({ item, fate, statement: { at, name } }: Placed): Entry {
  const { amountMinor } = item;
  const isCredit = fate.outcome === "credited" || fate.outcome === "came-back";
  const description = isCredit
    ? describeReceipt(item, fate.outcome === "came-back" ? fate.payment : undefined)
    : `${fate.outcome ? "Payments sent" : (item.name ?? "Unidentified")}, on statement ${name}`;
  const others: Line[] = isCredit
    ? [{ book: "customer", accountId: fate.payee.id, amountMinor, description }]
    : fate.outcome
      ? leavingTransit(fate.payments, description)
      : [{ ...UNIDENTIFIED, branchId: at.branchId, amountMinor, description }];
  return {
    kind: isCredit ? "receipt" : "statement",
    remarks: remarksFrom(item),
    lines: [
      ...others,
      { book: at.book, branchId: at.branchId, amountMinor: -amountMinor, description },
    ],
  };
}

/** Posts an entry for each item, as planned under lock. */
export async function bookStatements(
  context: JobContext,
  uploadId: string,
  statements: Admitted[],
  fates: Map<Item, Fate>,
  postedBy: string | undefined,
): Promise<void> {
  const { db, bank } = context;
  const placed: Placed[] = [];
  for (const statement of statements)
    placed.push(...(await keepStatement(context, uploadId, statement, fates)));

  const post = async (part: Placed[]): Promise<Posted[]> => {
    const posted = await postByBank(context, part.map(entryFor), postedBy);
    const outcomes = part.flatMap(({ id: itemId, item, fate }, index) =>
      fate.outcome
        ? {
            ...{
              bankId: bank.id,
              itemId,
              outcome: fate.outcome,
              amountMinor: item.amountMinor,
              entryId: posted[index]?.entryId,
            },
            accountId: "payee" in fate ? fate.payee.id : null,
            paymentId: "payment" in fate ? fate.payment.id : null,
          }
        : [],
    );
    await insertSet(db, "itemOutcomes", outcomes);
    // This also sends the entries, so that a long statement does not pile up in memory.
    await movePayments(
      context,
      part.flatMap(({ fate }) => ("payments" in fate ? fate.payments.map(({ id }) => id) : [])),
      ["filed"],
      { status: "paid" },
    );
    for (const { item, fate } of part)
      if ("payment" in fate) await noteReturn(context, fate.payment, item.amountMinor, item);
    await pace();
    return posted;
  };
  for (const part of inParts(
    placed.filter(({ fate }) => !("payee" in fate)),
    ENTRIES_A_PART,
  ))
    await post(part);
  await creditInParts(
    context,
    placed.flatMap((one) => ("payee" in one.fate ? { ...one.fate, ...one } : [])),
    post,
  );
}

async function keepStatement(
  { db, bank }: JobContext,
  uploadId: string,
  statement: Admitted,
  fates: Map<Item, Fate>,
): Promise<Placed[]> {
  const { at, key, name, openingMinor, closingMinor, closedOn, isFirst } = statement;
  const own = { bankId: bank.id, correspondentId: at.id };
  const statementId = randomUUID();
  await db
    .insertInto("bankStatements")
    .values({ ...own, id: statementId, uploadId, key, name, openingMinor, closingMinor, closedOn })
    .execute();
  if (isFirst && openingMinor !== 0n)
    await db
      .insertInto("statementItems")
      .values({
        ...{
          ...own,
          id: randomUUID(),
          statementId,
          isOpening: true,
          bookedOn: statement.items[0]?.bookedOn ?? closedOn,
        },
        ...{
          amountMinor: openingMinor,
          openMinor: openingMinor,
          reference: "",
          note: "Opening balance",
        },
        whyOpen:
          "It was there before the first statement. Match it with its journal, or book where it came from.",
      })
      .execute();

  const placed = statement.items.map((item): Placed => {
    const fate = fates.get(item);
    if (!fate) throw new Error("An item of a statement was not planned.");
    return { id: randomUUID(), item, fate, statement };
  });
  for (const part of inParts(placed))
    await insertSet(
      db,
      "statementItems",
      part.map(
        ({
          id,
          fate,
          item: { bookedOn, amountMinor, reference, note, name: party, account, bic, endToEndIds },
        }) => ({
          ...{
            ...own,
            id,
            statementId,
            isOpening: false,
            bookedOn,
            amountMinor,
            reference,
            note,
            name: party,
            account,
            bic,
          },
          endToEndId: endToEndIds[0] ?? null,
          openMinor: fate.outcome ? 0n : amountMinor,
          whyOpen: fate.outcome ? null : fate.why,
        }),
      ),
    );
  return placed;
}

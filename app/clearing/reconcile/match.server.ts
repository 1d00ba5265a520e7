import { sql } from "kysely";
import type { Ties } from "~/access/model/chain";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import { findLocked } from "~/accounts/money/ready-account.server";
import { clearEarlyUse } from "~/accounts/spending/early-use.server";
import { endCheque, IN_CLEARING } from "~/counter/cheques/take-cheque.server";
import { refuseIfRelated } from "~/customers/related.server";
import type { Line } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { movePayments } from "~/payments/outside/keep-payments.server";
import { formatDay } from "~/values/format-day";
import { formatMinor, least, magnitude, sumOfAmounts } from "~/values/money";
import { ticked } from "~/values/text";
import { takeTurns } from "~db/locks";
import { leavingTransit } from "../statements/book.server";
import {
  itemFacts,
  lineOutOf,
  type OpenItem,
  openItem,
  ownLinesIn,
  refuseUnlessWithin,
  settle,
} from "./items.server";
import { RECONCILES, whichItem } from "./place-money.server";

const gone = (field: string): Refusal =>
  new Refusal(
    "not-open",
    "Some of what was chosen is no longer open. Open this page again.",
    field,
  );

function reviewMatch(
  { bank, review }: BankContext,
  item: OpenItem,
  amountMinor: bigint,
  field: string,
  what: string[],
): void {
  refuseUnlessWithin(item, amountMinor, bank, field);
  const restMinor = item.openMinor - amountMinor;
  review({
    title: "Match these?",
    facts: [...itemFacts(item, bank), ["Matched with", what.join("\n")]],
    figure: ["Amount", formatMinor(magnitude(amountMinor), bank)],
    warnings: restMinor === 0n ? [] : [`${formatMinor(restMinor, bank)} of the item stays open.`],
    confirmLabel: "Match",
  });
}

/** A debit with payments that are on their way: some by their ids, or all that is left of a file by its id. */
export const matchPayments = operation({
  ...RECONCILES,
  name: "reconcile.match-payments",
  input: whichItem.extend({ payments: ticked("Tick at least one.") }),
  async run(context) {
    const { db, bank, input } = context;
    const item = await openItem(context, input.itemId, "money-out");
    const chosen = await db
      .selectFrom("outsidePayments")
      .innerJoin("paymentFiles", "paymentFiles.id", "fileId")
      .select(["outsidePayments.id", "name", "amountMinor"])
      .where((eb) => eb.and({ status: "filed", correspondentId: item.correspondentId }))
      .where(
        sql<boolean>`array[outside_payments.id::text, file_id::text] && ${input.payments}::text[]`,
      )
      .orderBy("position")
      .execute();
    const payments = await movePayments(
      context,
      chosen.map(({ id }) => id),
      ["filed"],
      { status: "paid" },
    );
    if (payments.length === 0 || payments.length < chosen.length) throw gone("payments");
    const amountMinor = -sumOfAmounts(payments);
    reviewMatch(
      context,
      item,
      amountMinor,
      "payments",
      chosen.length > 10
        ? [`${chosen.length} payments`]
        : chosen.map((one) => `${formatMinor(one.amountMinor, bank)} to ${one.name}`),
    );
    const description = "Payments sent";
    const { entryId } = await post(context, {
      kind: "statement",
      lines: [lineOutOf(item, amountMinor, description), ...leavingTransit(payments, description)],
    });
    return settle(context, item, [{ outcome: "payment", amountMinor, entryId }]);
  },
});

/** A credit with the cheques that were paid in together, which it clears. */
export const matchCheques = operation({
  ...RECONCILES,
  name: "reconcile.match-cheques",
  input: whichItem.extend({ cheques: ticked("Tick at least one.") }),
  async run(context) {
    const { db, bank, input } = context;
    const item = await openItem(context, input.itemId, "money-in");
    const chosen = db
      .selectFrom("cheques")
      .where(sql<boolean>`id::text = any (${input.cheques}::text[])`)
      .where("status", "in", IN_CLEARING);
    const accounts = await db
      .selectFrom("accounts")
      .select(["id", sql<Ties>`ties_of(id)`.as("ties")])
      .where("id", "in", chosen.select("accountId"))
      .orderBy("id")
      .forNoKeyUpdate()
      .execute();
    for (const { ties } of accounts) refuseIfRelated(context, ties);
    const cheques = await chosen.selectAll().orderBy("receivedAt").orderBy("id").execute();
    if (cheques.length < input.cheques.length) throw gone("cheques");
    const amountMinor = sumOfAmounts(cheques);
    reviewMatch(
      context,
      item,
      amountMinor,
      "cheques",
      cheques.map((one) => `Cheque ${one.number}, ${formatMinor(one.amountMinor, bank)}`),
    );

    for (const cheque of cheques) {
      await clearEarlyUse(context, cheque.id);
      await endCheque(context, cheque, "cleared");
    }
    const cleared = cheques.map(
      ({ branchId, amountMinor: minor, number }): Line => ({
        book: "cheques",
        branchId,
        amountMinor: minor,
        description: `Cheque ${number} cleared`,
      }),
    );
    const { entryId } = await post(context, {
      kind: "statement",
      lines: [lineOutOf(item, amountMinor, "Cheques cleared"), ...cleared],
    });
    for (const { id } of accounts) await afterMoneyIn(context, await findLocked(db, id));
    return settle(context, item, [{ outcome: "matched", amountMinor, entryId }]);
  },
});

/** With what we had posted ourselves, such as a journal or a cleared cheque. It then counts once, under this correspondent. */
export const matchLines = operation({
  ...RECONCILES,
  name: "reconcile.match-lines",
  input: whichItem.extend({ lines: ticked("Tick at least one.") }),
  async run(context) {
    const { db, bank, input } = context;
    const item = await openItem(context, input.itemId);
    await takeTurns(db, `matching of ${bank.id}`);
    const own = await ownLinesIn(
      db,
      [item.book, "other-banks"],
      sql`l.id::text = any (${input.lines}::text[])`,
    );
    if (own.length < input.lines.length) throw gone("lines");
    reviewMatch(
      context,
      item,
      sumOfAmounts(own),
      "lines",
      own.map(
        (one) =>
          `${formatDay(one.date, bank.locale)}: ${one.description}, ${formatMinor(one.amountMinor, bank)}`,
      ),
    );

    const description = "Matched with a statement";
    const moved = own.filter(({ book }) => !(item.isOpening && book === item.book));
    const lines = moved.flatMap(({ book, branchId, amountMinor }) => [
      lineOutOf(item, amountMinor, description),
      { book, branchId, amountMinor, description },
    ]);
    const entryId =
      lines.length > 0 ? (await post(context, { kind: "statement", lines })).entryId : undefined;
    return settle(
      context,
      item,
      own.map(({ id, amountMinor }) => ({
        outcome: "matched",
        amountMinor,
        entryId,
        lineId: BigInt(id),
      })),
    );
  },
});

/** Two items that cancel out: a mistake and its correction, or money between two of our own accounts. */
export const pairItems = operation({
  ...RECONCILES,
  name: "reconcile.pair",
  input: whichItem.extend({ otherId: ref("statement-item") }),
  async run(context) {
    const { bank, input } = context;
    const item = await openItem(context, input.itemId);
    const other = await openItem(
      context,
      input.otherId,
      item.openMinor > 0n ? "money-out" : "money-in",
    );
    if (item.isOpening)
      throw new Refusal(
        "wrong-direction",
        "An opening balance is booked, or matched with a journal.",
      );
    const amountMinor =
      least(magnitude(item.openMinor), magnitude(other.openMinor)) *
      (item.openMinor > 0n ? 1n : -1n);
    reviewMatch(
      context,
      item,
      amountMinor,
      "otherId",
      itemFacts(other, bank).map(([, words]) => words),
    );
    const description = "Two items that cancel out";
    const { entryId } = await post(context, {
      kind: "statement",
      lines: [
        lineOutOf(item, amountMinor, description),
        lineOutOf(other, -amountMinor, description),
      ],
    });
    await settle(context, other, [{ outcome: "matched", amountMinor: -amountMinor, entryId }]);
    return settle(context, item, [{ outcome: "matched", amountMinor, entryId }]);
  },
});

import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import type { Account } from "~/accounts/accounts.server";
import { feeCorrectionsFor } from "~/accounts/fees/month-end.server";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { undoOnLoan } from "~/accounts/loans/undo-on-loan.server";
import { readyAccount, readyFor } from "~/accounts/money/ready-account.server";
import { correctionsFor, pastOf } from "~/interest/corrections.server";
import type { Move } from "~/interest/replay.server";
import { clearLoan } from "~/ledger/acting-alone.server";
import { refuseIfTillShort, VAULT } from "~/ledger/cash.server";
import { titleOf } from "~/ledger/chart";
import { chartQuery } from "~/ledger/chart.server";
import { findEntry, isReversed, type PostedEntry } from "~/ledger/entries.server";
import { customerLines, type Entry, type Line } from "~/ledger/entry";
import type { Linked } from "~/ledger/post.server";
import { formatMinor } from "~/values/money";

/** All that it takes to leave each account as if an entry had never been made. */
export interface Undoing {
  entry: Entry;
  /** Its fees come back first, and interest that has been posted meanwhile is put right afterwards. */
  linked: Required<Linked>;
  effects: { account: Account; amountMinor: bigint; relentMinor?: bigint }[];
}

interface Options {
  /** The reader of a refusal may not know the balance. */
  discreet?: boolean;
  /** It goes through whatever is available. */
  forced?: boolean;
}

/** Refuses, with the cause, unless each account can bear it. */
export async function undoingOf(
  context: BankContext,
  original: PostedEntry,
  { discreet = false, forced = false }: Options = {},
): Promise<Undoing> {
  const { db } = context;
  await refuseIfRetired(context, original);
  const mirror = mirrorOf(original);
  const entry = { ...mirror, lines: await throughOpenTills(context, mirror.lines), forced };
  const before = (await feesOf(context, original.id)).map(mirrorOf);
  const undoing: Undoing = { entry, linked: { before: [...before], after: [] }, effects: [] };

  for (const line of customerLines(entry)) {
    const { accountId, amountMinor } = line;
    const refunds = before
      .flatMap(customerLines)
      .filter((refund) => refund.accountId === accountId);
    const moves = [line, ...refunds].map((one) => moveOf(one, original.date));
    const ready = await readyAccount(context, accountId);
    if (ready.kind === "loan") {
      const { entries, relentMinor } = await undoOnLoan(context, accountId, original.id);
      undoing.linked.after.push(...entries);
      undoing.effects.push({ account: ready, amountMinor, relentMinor });
      continue;
    }
    const since = line.valueDate ?? original.date;
    const past = await pastOf(db, ready, since, ready.feesThrough);
    const fees = past ? await feeCorrectionsFor(db, ready, past, moves, since) : [];
    const feeMoves = fees.flatMap(customerLines).map((one) => moveOf(one, since));
    const isRefund = (fee: Entry): boolean =>
      customerLines(fee).every((one) => one.amountMinor > 0n);
    const givenBack = [...refunds, ...fees.filter(isRefund).flatMap(customerLines)];
    const feesMinor = givenBack.reduce((sum, refund) => sum - refund.amountMinor, 0n);
    const account = forced
      ? ready
      : await readyFor(context, accountId, { amountMinor, feesMinor, reversal: true, discreet }, [
          ready,
        ]);
    undoing.linked.before.push(...fees.filter(isRefund));
    undoing.linked.after.push(
      ...fees.filter((fee) => !isRefund(fee)),
      ...(past ? correctionsFor(past, [...moves, ...feeMoves]) : []),
    );
    undoing.effects.push({ account, amountMinor });
  }

  // A fee that this money had paid off is owed again.
  const refunded = before.flatMap(({ reversesId }) => reversesId ?? []);
  if (refunded.length > 0)
    await db
      .updateTable("owedFees")
      .set({ status: "owed", entryId: null })
      .where(
        "accountId",
        "in",
        undoing.effects.map(({ account }) => account.id),
      )
      .where("entryId", "in", refunded)
      .execute();
  return undoing;
}

/** Once an undoing has been posted. */
export async function afterUndoing(context: BankContext, { effects }: Undoing): Promise<void> {
  const loans = effects.filter(({ account }) => account.kind === "loan");
  for (const { account, relentMinor } of loans)
    if (relentMinor) await clearLoan(context, account, relentMinor);
  await followLoans(
    context,
    loans.map(({ account }) => account.id),
  );
}

const moveOf = ({ valueDate, amountMinor }: Line, date: string): Move => ({
  from: valueDate ?? date,
  amountMinor,
});

async function refuseIfRetired({ db }: BankContext, { lines }: PostedEntry): Promise<void> {
  const used = await chartQuery(db)
    .where(
      "book",
      "in",
      lines.map(({ book }) => book),
    )
    .orderBy("id")
    .forShare()
    .execute();
  const retired = used.find(({ retiredAt }) => retiredAt);
  if (retired)
    throw new Refusal(
      "retired-account",
      `${titleOf(retired)} has been retired. Bring it back first.`,
    );
}

/** A customer's line counts from the day of the one that it undoes, so interest ignores both. */
function mirrorOf({ id, reference, date, lines }: PostedEntry): Entry {
  const description = `Reversal of ${reference}`;
  return {
    kind: "reversal",
    reversesId: id,
    lines: lines.map((line) => ({
      ...line,
      description,
      amountMinor: -line.amountMinor,
      valueDate: line.accountId ? (line.valueDate ?? date) : null,
    })),
  };
}

async function feesOf({ db }: BankContext, causeId: string): Promise<PostedEntry[]> {
  const ids = await db
    .selectFrom("entries")
    .select("id")
    .where((eb) => eb.and({ causeId, kind: "fee" }))
    .where((eb) => eb.not(isReversed))
    .orderBy("reference")
    .execute();
  const fees = [];
  for (const { id } of ids) fees.push(await findEntry(db, id));
  return fees;
}

/** Cash goes back through the till that it passed. If that has been counted and closed, through the vault. */
async function throughOpenTills({ db }: BankContext, lines: Line[]): Promise<Line[]> {
  const routed = [];
  for (const line of lines) {
    const till = !line.tillId
      ? null
      : await db
          .selectFrom("tills")
          .select(["balanceMinor", "closedAt"])
          .where("id", "=", line.tillId)
          .forNoKeyUpdate()
          .executeTakeFirstOrThrow();
    if (till && !till.closedAt) refuseIfTillShort(till, -line.amountMinor);
    routed.push(till?.closedAt ? { ...line, ...VAULT, tillId: null } : line);
  }
  return routed;
}

/** The linked lines, for a review. */
export function linkedFacts({ linked }: Undoing, bank: BankContext["bank"]): Review["facts"] {
  const facts = (entries: Entry[], label?: string): Review["facts"] =>
    entries
      .flatMap(customerLines)
      .map(({ description, amountMinor }) => [
        label ?? description ?? "",
        formatMinor(amountMinor, bank),
      ]);
  return [...facts(linked.before, "Fee given back"), ...facts(linked.after)];
}

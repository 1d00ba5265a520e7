import { sql } from "kysely";
import type { Bank } from "~/access/model/bank";
import type { BankContext, JobContext } from "~/access/model/context";
import type { Person } from "~/access/model/person";
import { Forbidden, NotFound, Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { describeAccount } from "~/accounts/accounts.server";
import { findLocked } from "~/accounts/money/ready-account.server";
import type { Answers, RowProblem } from "~/imports/findings";
import { storedFile } from "~/imports/stored-file.server";
import { VAULT } from "~/ledger/cash.server";
import { titleOf } from "~/ledger/chart";
import { chartQuery } from "~/ledger/chart.server";
import { describeParty } from "~/payments/outside/party";
import { inGroupsOfFour } from "~/values/account-number-format";
import { formatMoney, money } from "~/values/money";
import type { Database } from "~db/connection";
import { insertSet } from "~db/insert-set";
import type { BatchStatus } from "~db/vocabulary";
import { BATCH_STATUSES, type BatchFindings } from "./batch";
import { type Judged, judgeBatch } from "./judge.server";
import { totalOf } from "./outside-rows.server";
import { inParts } from "./payees.server";
import { fingerprintOf, type Reading, readBatch } from "./read-batch.server";

const SAMPLE_ROWS = 5;

export type Batch = Awaited<ReturnType<typeof findBatch>>;

export function findBatch(db: Database, id: string) {
  return db
    .selectFrom("batches")
    .select([
      "id",
      "name",
      "status",
      "progress",
      "branchId",
      "accountId",
      "book",
      "sentBy",
      "approvedBy",
      "fingerprint",
      "paidOn",
    ])
    .select([
      sql<BatchFindings | null>`findings`.as("findings"),
      sql<Answers>`answers`.as("answers"),
    ])
    .where("id", "=", id)
    .executeTakeFirstOrThrow(() => new NotFound());
}

/** It was checked with its sender's permits, so it is theirs alone to go on with. */
export async function ownBatch(
  { db, caller }: BankContext,
  id: string,
  statuses: BatchStatus[],
): Promise<Batch> {
  const batch = await findBatch(db, id);
  if (batch.sentBy !== caller.id)
    throw caller.bank
      ? new Forbidden("not-own-batch", "Only whoever uploaded a batch can do this.")
      : new NotFound();
  if (!statuses.includes(batch.status))
    throw new Refusal(
      "wrong-stage",
      `That cannot be done now. This batch's status is: ${BATCH_STATUSES[batch.status].label.toLowerCase()}.`,
    );
  return batch;
}

export async function describeSource(db: Database, { accountId, book }: Batch): Promise<string> {
  if (!accountId)
    return titleOf(await chartQuery(db).where("book", "=", book).executeTakeFirstOrThrow());
  const payer = await findLocked(db, accountId);
  return `${payer.holderName}, ${describeAccount(payer)}`;
}

/** The last batch that made the same payments or that is making them. A holder is told only of their own account's. */
export function twinOf(
  db: Database,
  caller: Person,
  { id, fingerprint, accountId }: Batch,
): Promise<{ paidOn: string | null } | undefined> {
  return db
    .selectFrom("batches")
    .select("paidOn")
    .where("fingerprint", "=", fingerprint)
    .$if(!caller.bank, (query) => query.where("accountId", "=", accountId))
    .where("status", "in", ["paying", "paid"])
    .where("id", "<>", id)
    .orderBy("sentAt", "desc")
    .executeTakeFirst();
}

export const cashAtOf = ({ book, branchId }: Batch): string | undefined =>
  book === VAULT.book ? branchId : undefined;

/** What a review says of it, and so what a second person sees. */
export function batchFacts({ payments, outside, largest, fees }: BatchFindings): Review["facts"] {
  const shown = largest.map(
    ({ number, elsewhere, amount }) =>
      `${formatMoney(amount)} to ${elsewhere ?? inGroupsOfFour(number)}`,
  );
  const leaving: Review["facts"] = outside
    ? [["To other banks", `${outside.payments}, adding up to ${formatMoney(outside.total)}`]]
    : [];
  return [
    ["Payments", String(payments)],
    ...leaving,
    ["The largest", shown.join("\n")],
    ["Fees", formatMoney(fees)],
  ];
}

export async function readStored(
  { db, bank }: JobContext,
  { id, answers }: Batch,
): Promise<Reading> {
  return readBatch(await storedFile(db, "batches", id), answers, bank);
}

export function findingsOf(
  bank: Bank,
  { rows, format, questions, warnings, ...reading }: Reading,
  judged: Judged,
): BatchFindings {
  const { payments, outside, totalMinor, feesMinor, relatedStaff, problems } = judged;
  const seen = payments.filter(({ isStranger }) => !isStranger);
  const largest = rows
    .toSorted((one, other) => Number(other.amountMinor - one.amountMinor))
    .slice(0, SAMPLE_ROWS);
  const repeated = rows.length - new Set(rows.map(({ number }) => number)).size;
  return {
    ...{ format, questions, relatedStaff },
    warnings:
      repeated > 0
        ? [...warnings, `Rows that pay an account which an earlier row pays too: ${repeated}.`]
        : warnings,
    problems: reading.problems.length + problems.length,
    payments: rows.length,
    repayments: seen.filter(({ payee }) => payee.kind === "loan").length,
    ...(outside.length > 0 && {
      outside: { payments: outside.length, total: money(totalOf(outside), bank) },
    }),
    total: money(totalMinor, bank),
    fees: money(feesMinor, bank),
    largest: largest.map(({ number, party, amountMinor }) => ({
      number,
      ...(party && { elsewhere: describeParty(party) }),
      amount: money(amountMinor, bank),
    })),
    branchIds: [...new Set(payments.map(({ payee }) => payee.branchId))],
    sample: rows.slice(0, SAMPLE_ROWS).map(({ row, number, party, amountMinor, remarks }) => ({
      ...{ row, number, remarks: remarks ?? null },
      ...(party && { isOutside: true }),
      name:
        party?.name ??
        seen.slice(0, SAMPLE_ROWS).find((one) => one.row === row)?.payee.name ??
        null,
      amount: money(amountMinor, bank),
    })),
  };
}

/** Reads and judges a stored file, pays nothing, and keeps what it found. */
export async function checkBatch(context: JobContext, sender: Person, batch: Batch): Promise<void> {
  const reading = await readStored(context, batch);
  const payer =
    batch.accountId && reading.rows.length > 0
      ? await findLocked(context.db, batch.accountId)
      : null;
  await keepFindings(
    context,
    sender,
    batch.id,
    reading,
    await judgeBatch(context, sender, payer, reading.rows, { cashAt: cashAtOf(batch) }),
  );
}

export async function keepFindings(
  context: JobContext,
  sender: Person,
  batchId: string,
  reading: Reading,
  judged: Judged,
): Promise<void> {
  const findings = findingsOf(context.bank, reading, judged);
  const status =
    findings.problems > 0 ? "faulty" : findings.questions.length > 0 ? "asking" : "ready";
  await context.payeesOf(sender).count(judged.learnt);
  await keepProblems(context, batchId, [...reading.problems, ...judged.problems]);
  await context.db
    .updateTable("batches")
    .set({
      status,
      progress: 0,
      findings: JSON.stringify(findings),
      fingerprint: fingerprintOf(reading.rows),
    })
    .where("id", "=", batchId)
    .execute();
}

export async function keepProblems(
  { db, bank }: JobContext,
  batchId: string,
  problems: RowProblem[],
): Promise<void> {
  await db.deleteFrom("batchProblems").where("batchId", "=", batchId).execute();
  const rows = problems
    .toSorted((one, other) => (one.row ?? 0) - (other.row ?? 0))
    .map(({ row, column, message }, index) => ({
      ...{ bankId: bank.id, batchId, message },
      ...{ position: index + 1, rowNumber: row, columnName: column },
    }));
  for (const part of inParts(rows)) await insertSet(db, "batchProblems", part);
}

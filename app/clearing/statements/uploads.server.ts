import { createHash } from "node:crypto";
import { sql } from "kysely";
import type { z } from "zod";
import type { Bank } from "~/access/model/bank";
import type { JobContext } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { storedFile } from "~/imports/stored-file.server";
import { inGroupsOfFour } from "~/values/account-number-format";
import { formatDay } from "~/values/format-day";
import { magnitude, money } from "~/values/money";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import { chosenCorrespondent } from "../correspondents.server";
import { type csvAnswers, readCsvStatement } from "../formats/read-csv-statement.server";
import { readStatements } from "../formats/read-statements.server";
import { type Admitted, admitStatements, type Item } from "./admit.server";
import { bookStatements } from "./book.server";
import type { Findings, Group, StatementFindings } from "./findings";
import { type Fate, leaveOutRelatives, planStatements } from "./plan.server";

const SAMPLE_ITEMS = 25;

export type Answers = z.output<typeof csvAnswers>;
export type Upload = Awaited<ReturnType<typeof findUpload>>;

export function findUpload(db: Database, id: string) {
  return db
    .selectFrom("statementUploads")
    .select([
      "id",
      "name",
      "status",
      "failure",
      "progress",
      "correspondentId",
      "sentBy",
      "confirmedBy",
    ])
    .select([sql<Findings | null>`findings`.as("findings"), sql<Answers>`answers`.as("answers")])
    .where("id", "=", id)
    .executeTakeFirstOrThrow(() => new NotFound());
}

interface Source {
  content: Buffer;
  correspondentId: string | null | undefined;
  answers: Answers;
}

async function statementsIn(context: JobContext, { content, correspondentId, answers }: Source) {
  const statements = await readStatements(content);
  if (statements) return { ...(await admitStatements(context, statements)), isTable: false };
  const at = await chosenCorrespondent(context.db, correspondentId);
  const read = await readCsvStatement(content, answers, context.bank);
  if ("asking" in read) return read;
  // Typed balances can be made to follow on from anything, so only the dates show an overlap.
  const { closedOn } = at;
  if (
    answers.opening &&
    closedOn &&
    read.statement.entries.some(({ bookedOn }) => bookedOn <= closedOn)
  )
    throw new Refusal(
      "statement-overlaps",
      `Statements up to ${formatDay(closedOn, context.bank.locale)} have been booked. A file without balances must hold only later days.`,
    );
  const statement = { ...read.statement, account: at.iban ?? at.accountNumber ?? "" };
  return { ...(await admitStatements(context, [statement])), isTable: true };
}

/** Reads a file and says what booking it would do. It changes nothing. */
export async function checkFile(
  context: JobContext,
  source: Source,
  checkedBy: string[],
): Promise<Findings> {
  const read = await statementsIn(context, source);
  if ("asking" in read) return read;
  const fates = await planStatements(context, read.admitted, false);
  await leaveOutRelatives(context, fates, checkedBy);
  return { found: findingsOf(context.bank, read, fates, checkedBy) };
}

/** Checks it again under lock, and books all of it or nothing. */
export async function bookUpload(
  context: JobContext,
  { id, correspondentId, answers, confirmedBy, findings }: Upload,
): Promise<StatementFindings> {
  const { db, bank } = context;
  // One statement at a time, and the day close waits for it rather than tellers for the day close.
  await takeTurns(db, `day close of ${bank.id}`);
  const read = await statementsIn(context, {
    content: await storedFile(db, "statementUploads", id),
    correspondentId,
    answers,
  });
  if ("asking" in read) throw new Error("A file that was ready no longer reads.");
  const fates = await planStatements(context, read.admitted, true);
  const { checkedBy = [], checkCode } = findings?.found ?? {};
  await leaveOutRelatives(context, fates, checkedBy);
  if (checkCodeOf(fates) !== checkCode)
    throw new Refusal(
      "out-of-date",
      "An account or a payment has changed since this file was checked, so nothing was booked. Check it again.",
    );
  await leaveOutRelatives(context, fates, confirmedBy);
  const found = findingsOf(bank, read, fates, checkedBy);
  await bookStatements(context, id, read.admitted, fates, confirmedBy[0]);
  await db
    .updateTable("statementUploads")
    .set({ status: "booked", content: null, findings: JSON.stringify({ found }) })
    .where("id", "=", id)
    .execute();
  const { opening, closing, ...columns } = answers;
  if (read.isTable)
    await db
      .updateTable("correspondents")
      .set({ csvAnswers: JSON.stringify(columns) })
      .where("id", "=", read.admitted[0]?.at.id ?? null)
      .execute();
  return found;
}

function checkCodeOf(fates: Map<Item, Fate>): string {
  const hash = createHash("sha256");
  for (const [{ amountMinor, account }, fate] of fates) {
    const where = "payee" in fate ? [fate.payee] : "payments" in fate ? fate.payments : [];
    hash.update(`${amountMinor} ${account} ${fate.outcome} ${where.map(({ id }) => id)}\n`);
  }
  return hash.digest("hex").slice(0, 16);
}

function describeFate(fate: Fate): string {
  if (!fate.outcome) return fate.why;
  if (fate.outcome === "payment") {
    const [first, another] = fate.payments;
    return another
      ? `${fate.payments.length} payments of the file ${first?.messageId}`
      : `The payment from ${first?.payerName} to ${first?.name}`;
  }
  return `${fate.outcome === "came-back" ? "Returned to" : "To"} ${fate.payee.name}, ${inGroupsOfFour(fate.payee.number)}`;
}

function findingsOf(
  bank: Bank,
  { admitted, known, isTable }: { admitted: Admitted[]; known: string[]; isTable: boolean },
  fates: Map<Item, Fate>,
  checkedBy: string[],
): StatementFindings {
  const group = (...outcomes: Fate["outcome"][]): Group => {
    const own = [...fates].filter(([, fate]) => outcomes.includes(fate.outcome));
    const sum = (sign: bigint): bigint =>
      own.reduce(
        (total, [{ amountMinor }]) =>
          amountMinor * sign > 0n ? total + amountMinor * sign : total,
        0n,
      );
    own.sort(([one], [other]) => Number(magnitude(other.amountMinor) - magnitude(one.amountMinor)));
    return {
      count: own.length,
      moneyIn: money(sum(1n), bank),
      moneyOut: money(sum(-1n), bank),
      sample: own.slice(0, SAMPLE_ITEMS).map(([item, fate], index) => ({
        ...{
          id: String(index),
          date: item.bookedOn,
          name: item.name,
          reference: item.reference || item.note,
        },
        amount: money(item.amountMinor, bank),
        becomes: describeFate(fate),
      })),
    };
  };
  return {
    known,
    checkedBy,
    checkCode: checkCodeOf(fates),
    bringsOpening: admitted.some(({ isFirst, openingMinor }) => isFirst && openingMinor !== 0n),
    isTable,
    statements: admitted.map(({ at, key, name, closedOn, items, openingMinor, closingMinor }) => ({
      ...{ id: `${at.id} ${key}`, correspondent: at.name, name, closedOn, entries: items.length },
      opening: money(openingMinor, bank),
      closing: money(closingMinor, bank),
    })),
    credited: group("credited"),
    matched: group("payment", "came-back"),
    leftOver: group(null),
  };
}

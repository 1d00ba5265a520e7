import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { bankJob, operation } from "~/access/operation.server";
import { exempt, listed } from "~/access/references/declare";
import { minorOf } from "~/batches/manage-batches.server";
import { clearAmount } from "~/ledger/acting-alone.server";
import { businessDate } from "~/values/business-date";
import { formatMinor, formatMoney } from "~/values/money";
import { takeTurns, tryTurn } from "~db/locks";
import type { Group, StatementFindings } from "./findings";
import { TAKES, uploadAt, which } from "./take-statement.server";
import { bookUpload, findUpload } from "./uploads.server";

// A file with no more entries is booked while its sender waits, and a larger one by the worker.
const AT_ONCE_ENTRIES = 500;
const LARGEST_SHOWN = 5;

const turnoverOf = ({ credited, matched, leftOver }: StatementFindings): bigint =>
  [credited, matched, leftOver].reduce(
    (sum, { moneyIn, moneyOut }) => sum + minorOf(moneyIn) + minorOf(moneyOut),
    0n,
  );

/** Or a large statement could be made up as several small ones. */
async function bookedAloneToday({ db, bank, now, caller }: BankContext): Promise<bigint> {
  await takeTurns(db, `statements by ${caller.id}`);
  const uploads = await db
    .selectFrom("statementUploads")
    .select(sql<StatementFindings>`findings -> 'found'`.as("found"))
    .where("status", "in", ["booking", "booked"])
    .where("confirmedOn", "=", businessDate(bank, now))
    .where(sql<boolean>`confirmed_by = array[${caller.id}::uuid]`)
    .execute();
  return uploads.reduce((sum, { found }) => sum + turnoverOf(found), 0n);
}

export const confirmStatement = operation({
  ...TAKES,
  name: "statement-upload.confirm",
  input: which,
  idempotent: true,
  async run(context): Promise<{ uploadId: string; isBooked: boolean }> {
    const { db, bank, caller, approver, audit, review } = context;
    const upload = await uploadAt(context, context.input.uploadId, ["ready"]);
    const found = upload.findings?.found;
    if (!found) throw new Error("A statement is ready, and was never checked.");
    const { statements, credited, matched, leftOver } = found;
    const groups = [credited, matched, leftOver];
    const inMinor = groups.reduce((sum, { moneyIn }) => sum + minorOf(moneyIn), 0n);
    const summary = ({ count, moneyIn, moneyOut }: Group): string =>
      count === 0
        ? "None"
        : `${count} ${count === 1 ? "entry" : "entries"}: ${formatMoney(moneyIn)} in, ${formatMoney(moneyOut)} out`;
    const last = new Map(statements.map((one) => [one.correspondent, formatMoney(one.closing)]));
    review({
      title: "Book this statement?",
      facts: [
        ["File", upload.name],
        ...[...last].map(([name, closing]): [string, string] => [
          `Closing balance at ${name}`,
          closing,
        ]),
        ["Credited to customers", summary(credited)],
        [
          "The largest",
          credited.sample
            .slice(0, LARGEST_SHOWN)
            .map(({ amount, becomes }) => `${formatMoney(amount)}: ${becomes}`)
            .join("\n") || "None",
        ],
        ["Our own payments", summary(matched)],
        ["Left to reconcile", summary(leftOver)],
        ["Check code", found.checkCode],
      ],
      figure: ["Money in", formatMinor(inMinor, bank)],
      warnings: [
        "A file can be made up. Hold its closing balance against what the other bank itself shows.",
      ],
      confirmLabel: "Book the statement",
    });
    const earlierMinor = await bookedAloneToday(context);
    clearAmount(
      context,
      turnoverOf(found) + earlierMinor,
      earlierMinor > 0n
        ? "With the statements that you have booked alone today, this is"
        : "Its money in and out is",
    );

    const confirmedBy = approver ? [caller.id, approver.id] : [caller.id];
    await db
      .updateTable("statementUploads")
      .set({
        status: "booking",
        progress: 0,
        confirmedBy,
        confirmedOn: businessDate(bank, context.now),
      })
      .where("id", "=", upload.id)
      .execute();
    const isBooked = groups.reduce((sum, { count }) => sum + count, 0) <= AT_ONCE_ENTRIES;
    if (isBooked) await bookUpload(context, { ...upload, confirmedBy });
    audit({ statements: statements.length, moneyIn: formatMinor(inMinor, bank) });
    return { uploadId: upload.id, isBooked };
  },
});

const job = z.object({
  bankId: listed("bank"),
  statementId: exempt(z.uuid(), "Row security leaves only this bank's files."),
});

/** Books a large file that has been confirmed. False if there was nothing to do, or another server has it in hand. */
export const advanceStatement = bankJob({
  name: "statement-upload.book",
  input: job,
  async run(context): Promise<boolean> {
    const {
      db,
      audit,
      input: { statementId: id },
    } = context;
    if (!(await tryTurn(db, `statement file ${id}`))) return false;
    const upload = await findUpload(db, id);
    audit.created("statement-upload", id);
    if (upload.status !== "booking") return false;
    const active = await db
      .selectFrom("logins")
      .select("id")
      .where("id", "in", upload.confirmedBy)
      .where(sql<boolean>`coalesce(suspended_at, operator_suspended_at, removed_at) is null`)
      .execute();
    if (active.length < upload.confirmedBy.length)
      throw new Refusal("not-active", "Whoever confirmed it is no longer active.");
    const { credited, matched, leftOver } = await bookUpload(context, upload);
    audit({ credited: credited.count, matched: matched.count, leftOver: leftOver.count });
    return true;
  },
});

export const recordStatementFailure = bankJob({
  name: "statement-upload.record-failure",
  input: job.extend({ message: z.string() }),
  async run({ db, audit, input: { statementId: id, message } }): Promise<void> {
    await db
      .updateTable("statementUploads")
      .set({ status: "faulty", failure: message })
      .where((eb) => eb.and({ id, status: "booking" }))
      .execute();
    audit.created("statement-upload", id);
    audit({ failure: message });
  },
});

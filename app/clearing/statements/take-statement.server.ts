import { sql } from "kysely";
import { z } from "zod";
import { type Limit, spend } from "~/access/caller/rate-limit.server";
import type { BankContext } from "~/access/model/context";
import { Refusal, TooLarge } from "~/access/model/problems";
import { bankJob, operation } from "~/access/operation.server";
import { exempt, listed, mention, ref } from "~/access/references/declare";
import { minorOf } from "~/batches/manage-batches.server";
import { chosenFile, safeFileName } from "~/files/recognise";
import { unreadable } from "~/files/table-file";
import { storedFile } from "~/imports/stored-file.server";
import { clearAmount } from "~/ledger/acting-alone.server";
import { listQuery } from "~/values/list-query.server";
import { formatMinor, formatMoney } from "~/values/money";
import { takeTurns, tryTurn } from "~db/locks";
import { pageOf } from "~db/paging";
import type { UploadStatus } from "~db/vocabulary";
import { correspondentsOf } from "../correspondents.server";
import { csvAnswers } from "../formats/read-csv-statement.server";
import { STATEMENT_BYTES } from "../formats/statement";
import type { Findings, Group } from "./findings";
import { bookUpload, checkFile, findUpload, type Upload } from "./uploads.server";

const TAKES = { permission: "payment.take-statement" } as const;
const UPLOADS: Limit = {
  name: "statements",
  allowed: 120,
  windowMinutes: 60,
  message: "This bank has had 120 statement files checked within the hour.",
};
const MOST_UNBOOKED = 10;
// A file with no more entries is booked while its sender waits, and a larger one by the worker.
const AT_ONCE_ENTRIES = 500;
const LARGEST_SHOWN = 5;

export const statementTooLarge = (): TooLarge =>
  new TooLarge("A statement's file", "50 MiB", "file");

const kept = (findings: Findings) => ({
  status: findings.asking ? ("asking" as const) : ("ready" as const),
  findings: JSON.stringify(findings),
  failure: null,
});

export const listStatementUploads = operation({
  name: "statement-upload.list",
  permission: "payment.view",
  reads: true,
  input: z.object({ after: listQuery.after, before: listQuery.before }),
  async run({ db, bank, input, offer }) {
    const query = db
      .selectFrom("statementUploads")
      .select([
        "id",
        "name",
        "status",
        "sentAt",
        sql<string>`(select name from logins where id = sent_by)`.as("sentBy"),
      ]);
    return {
      bank: { locale: bank.locale, timeZone: bank.timeZone },
      offer: offer(TAKES.permission, "edit"),
      correspondents: (await correspondentsOf(db)).map(({ id, name }) => ({
        value: id,
        label: name,
      })),
      uploads: await pageOf(
        query,
        sql.ref("id"),
        { by: sql.ref("sentAt"), type: "timestamptz", descending: true },
        input,
      ),
    };
  },
});

export const uploadStatement = operation({
  ...TAKES,
  name: "statement-upload.send",
  input: z.object({
    file: chosenFile("Choose a camt.053, MT940 or CSV file."),
    correspondentId: mention("correspondent").optional(),
  }),
  async run(context): Promise<{ uploadId: string }> {
    const {
      db,
      now,
      bank,
      caller,
      audit,
      input: { file, correspondentId },
    } = context;
    if (file.size > STATEMENT_BYTES) throw statementTooLarge();
    if (file.size === 0) throw unreadable("This file is empty.");
    await spend(context, UPLOADS, bank.id);
    if (
      (
        await db
          .selectFrom("statementUploads")
          .select("id")
          .where("status", "<>", "booked")
          .execute()
      ).length >= MOST_UNBOOKED
    )
      throw new Refusal(
        "too-many-files",
        `${MOST_UNBOOKED} files have not been booked. Discard one first.`,
        "file",
      );

    const content = Buffer.from(await file.arrayBuffer());
    const at = (await correspondentsOf(db)).find(({ id }) => id === (correspondentId ?? id));
    const answers = csvAnswers.safeParse(at?.csvAnswers).data ?? {};
    const findings = await checkFile(context, { content, correspondentId, answers }, [caller.id]);
    const name = safeFileName(file.name, {
      extension: /\.(\w{1,5})$/.exec(file.name)?.[1] ?? "txt",
    });
    const { id } = await db
      .insertInto("statementUploads")
      .values({
        ...kept(findings),
        bankId: bank.id,
        correspondentId,
        name,
        content,
        answers: JSON.stringify(answers),
        sentBy: caller.id,
        sentAt: now,
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    audit.created("statement-upload", id);
    return { uploadId: id };
  },
});

const which = z.object({ uploadId: ref("statement-upload") });

export const viewStatementUpload = operation({
  name: "statement-upload.view",
  permission: "payment.view",
  reads: true,
  input: which,
  async run({ db, bank, input, offer }) {
    const { confirmedBy, findings, ...upload } = await findUpload(db, input.uploadId);
    return {
      ...upload,
      found: findings?.found ?? null,
      asking: findings?.asking ?? null,
      locale: bank.locale,
      offer: offer(TAKES.permission, "edit"),
    };
  },
});

async function uploadAt(
  { db }: BankContext,
  id: string,
  statuses: UploadStatus[],
): Promise<Upload> {
  await takeTurns(db, `statement file ${id}`);
  const upload = await findUpload(db, id);
  if (statuses.includes(upload.status)) return upload;
  const isTaken = upload.status === "booked" || upload.status === "booking";
  throw new Refusal(
    "wrong-stage",
    isTaken
      ? "This file has been booked already, or is being booked."
      : "This file is not ready. Check it again.",
  );
}

/** With the columns of a CSV file, or after a booking that failed. */
export const recheckStatement = operation({
  ...TAKES,
  name: "statement-upload.recheck",
  input: which.extend(csvAnswers.shape),
  async run(context): Promise<void> {
    const {
      db,
      bank,
      caller,
      input: { uploadId, ...given },
    } = context;
    const upload = await uploadAt(context, uploadId, ["asking", "ready", "faulty"]);
    await spend(context, UPLOADS, bank.id);
    const answers = upload.status === "faulty" ? upload.answers : given;
    const content = await storedFile(db, "statementUploads", uploadId);
    const findings = await checkFile(context, { ...upload, content, answers }, [caller.id]);
    await db
      .updateTable("statementUploads")
      .set({ ...kept(findings), answers: JSON.stringify(answers) })
      .where("id", "=", uploadId)
      .execute();
  },
});

export const discardStatement = operation({
  ...TAKES,
  name: "statement-upload.discard",
  input: which,
  async run(context): Promise<void> {
    const { id, name } = await uploadAt(context, context.input.uploadId, [
      "asking",
      "ready",
      "faulty",
    ]);
    await context.db.deleteFrom("statementUploads").where("id", "=", id).execute();
    context.audit({ name });
  },
});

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
      `${count}: ${formatMoney(moneyIn)} in, ${formatMoney(moneyOut)} out`;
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
        ["Left for a person", summary(leftOver)],
      ],
      figure: ["Money in", formatMinor(inMinor, bank)],
      warnings: [
        "A file can be made up. Hold its closing balance against what the other bank itself shows.",
      ],
      confirmLabel: "Book the statement",
    });
    clearAmount(context, inMinor, "What it brings in is");

    const confirmedBy = approver ? [caller.id, approver.id] : [caller.id];
    await db
      .updateTable("statementUploads")
      .set({ status: "booking", progress: 0, confirmedBy })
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

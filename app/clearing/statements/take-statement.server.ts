import { sql } from "kysely";
import { z } from "zod";
import { type Limit, spend } from "~/access/caller/rate-limit.server";
import type { BankContext } from "~/access/model/context";
import { Refusal, TooLarge } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { chosenFile, safeFileName } from "~/files/recognise";
import { unreadable } from "~/files/table-file";
import { storedFile } from "~/imports/stored-file.server";
import { listQuery } from "~/values/list-query.server";
import { checkbox } from "~/values/text";
import { takeTurns } from "~db/locks";
import { pageOf } from "~db/paging";
import type { UploadStatus } from "~db/vocabulary";
import { correspondentsOf } from "../correspondents.server";
import { csvAnswers } from "../formats/read-csv-statement.server";
import { STATEMENT_BYTES } from "../formats/statement";
import type { Findings } from "./findings";
import { checkFile, findUpload, type Upload } from "./uploads.server";

export const TAKES = { permission: "payment.take-statement" } as const;
const UPLOADS: Limit = {
  name: "statements",
  allowed: 120,
  windowMinutes: 60,
  message: "This bank has had 120 statement files checked within the hour.",
};
const MOST_UNBOOKED = 10;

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

export const which = z.object({ uploadId: ref("statement-upload") });

export const viewStatementUpload = operation({
  name: "statement-upload.view",
  permission: "payment.view",
  reads: true,
  input: which,
  async run({ db, bank, input, offer }) {
    const { sentBy, confirmedBy, findings, ...upload } = await findUpload(db, input.uploadId);
    return {
      ...upload,
      found: findings?.found ?? null,
      asking: findings?.asking ?? null,
      locale: bank.locale,
      offer: offer(TAKES.permission, "edit"),
    };
  },
});

export async function uploadAt(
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
  input: which.extend({ ...csvAnswers.shape, afresh: checkbox }),
  async run(context): Promise<void> {
    const {
      db,
      bank,
      caller,
      input: { uploadId, afresh, ...given },
    } = context;
    const upload = await uploadAt(context, uploadId, ["asking", "ready", "faulty"]);
    await spend(context, UPLOADS, bank.id);
    const answers =
      afresh || Object.values(given).some((answer) => answer !== undefined)
        ? given
        : upload.answers;
    const content = await storedFile(db, "statementUploads", uploadId);
    const findings = await checkFile(context, { ...upload, content, answers }, [
      ...new Set([upload.sentBy, ...(upload.findings?.found?.checkedBy ?? []), caller.id]),
    ]);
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

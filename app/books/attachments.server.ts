import { createHash } from "node:crypto";
import { sql } from "kysely";
import { z } from "zod";
import { NotFound, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { DOCUMENT_BYTES, documentTooLarge, recognise, safeFileName } from "~/files/recognise";
import { findEntry } from "~/ledger/entries.server";
import { takeTurns } from "~db/locks";

const MOST_ATTACHMENTS = 5;
const CHOOSE = "Choose a file.";

/** It is added once the journal is posted, since a file outlasts neither a review nor an approval. */
export const attachToJournal = operation({
  name: "journal.attach",
  permission: "journal.post",
  input: z.object({
    entryId: ref("booked-entry"),
    file: z.file({ error: CHOOSE }).refine(({ name }) => name !== "", CHOOSE),
  }),
  async run({ db, now, input: { entryId, file }, bank, audit }): Promise<void> {
    if (file.size > DOCUMENT_BYTES) throw documentTooLarge();
    if ((await findEntry(db, entryId)).kind !== "journal")
      throw new Refusal("not-a-journal", "Only a journal takes attachments.");
    const content = Buffer.from(await file.arrayBuffer());
    const kind = recognise(content);
    await takeTurns(db, `attachments of ${entryId}`);
    if (
      (await db.selectFrom("attachments").select("id").where("entryId", "=", entryId).execute())
        .length >= MOST_ATTACHMENTS
    )
      throw new Refusal(
        "too-many-attachments",
        `A journal has at most ${MOST_ATTACHMENTS} attachments.`,
        "file",
      );

    const fileName = safeFileName(file.name, kind);
    await db
      .insertInto("attachments")
      .values({
        bankId: bank.id,
        entryId,
        fileName,
        contentType: kind.contentType,
        content,
        addedAt: now,
      })
      .execute();
    audit.created("entry", entryId);
    audit({ fileName, contentHash: createHash("sha256").update(content).digest("hex") });
  },
});

export const downloadAttachment = operation({
  name: "journal.download-attachment",
  permission: "report.view",
  reads: true,
  input: z.object({
    entryId: ref("booked-entry"),
    attachmentId: exempt(z.string(), "It is looked for only among this entry's."),
  }),
  run: ({ db, input }) =>
    db
      .selectFrom("attachments")
      .select(["fileName", "contentType", "content"])
      .where("entryId", "=", input.entryId)
      .where(sql`id::text`, "=", input.attachmentId)
      .executeTakeFirstOrThrow(() => new NotFound()),
});

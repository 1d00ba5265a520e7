import { createHash } from "node:crypto";
import { z } from "zod";
import type { Limit } from "~/access/caller/rate-limit.server";
import { spend } from "~/access/caller/rate-limit.server";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { chosenFile, documentIn } from "~/files/recognise";

const UPLOADS: Limit = {
  name: "uploads",
  allowed: 20,
  windowMinutes: 24 * 60,
  message: "You have uploaded twenty documents within a day.",
};

export const uploadDocument = operation({
  name: "document.upload",
  input: z.object({
    accountId: ref("account"),
    file: chosenFile(),
  }),
  activity: "upload-documents",
  async run(context): Promise<void> {
    const { db, now, bank, caller, audit } = context;
    const { accountId, file } = context.input;
    const { fileName, contentType, content } = await documentIn(file);
    const contentHash = createHash("sha256").update(content).digest("hex");
    audit({ fileName, contentHash });

    // The same file again, as from a double click, is already where its sender wants it.
    const twin = await db
      .selectFrom("documents")
      .select("id")
      .where((eb) => eb.and({ accountId, contentHash, status: "waiting" }))
      .executeTakeFirst();
    if (twin) return;

    await spend(context, UPLOADS, caller.key?.id ?? caller.id);
    await db
      .insertInto("documents")
      .values({
        bankId: bank.id,
        accountId,
        fileName,
        contentType,
        content,
        contentHash,
        status: "waiting",
        uploadedAt: now,
      })
      .execute();
  },
});

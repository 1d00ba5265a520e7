import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import type { FileWriter } from "~/files/download";

interface Stored {
  fileName: string;
  contentType: string;
  content: Buffer;
}

export const downloadDocument = operation({
  name: "document.download",
  reads: true,
  input: z.object({ documentId: ref("document") }),
  run: ({ db, input }): Promise<Stored> =>
    db
      .selectFrom("documents")
      .select(["fileName", "contentType", "content"])
      .where("id", "=", input.documentId)
      .executeTakeFirstOrThrow(),
});

export const documentFile: FileWriter<Stored> = ({ content, ...file }) => ({
  ...file,
  body: [content],
});

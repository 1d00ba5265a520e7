import { sql } from "kysely";
import { z } from "zod";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { listQuery } from "~/values/list-query.server";
import { pageOf } from "~db/paging";
import { findAccount, headingOf } from "../accounts.server";
import {
  branchName,
  filteredAccounts,
  holderName,
  parentColumn,
} from "../filtered-accounts.server";

const MOST_DOCUMENTS = 100;

export const listDocuments = operation({
  name: "document.list",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  run: async ({ db, input, bank, offer }) => ({
    account: headingOf(await findAccount(db, input.accountId)),
    bank: { locale: bank.locale, timeZone: bank.timeZone },
    documents: await db
      .selectFrom("documents")
      .select(["id", "fileName", "status", "note", "uploadedAt"])
      .where("accountId", "=", input.accountId)
      .orderBy("uploadedAt", "desc")
      .limit(MOST_DOCUMENTS)
      .execute(),
    offers: {
      ask: offer("document.review", "upload-documents"),
      upload: offer("document.upload", "upload-documents"),
      review: offer("document.review", "review-documents"),
    },
  }),
});

export const listWaitingDocuments = listOperation({
  name: "document.queue",
  permission: "document.review",
  input: z.object(listQuery),
  async run(context) {
    const { input } = context;
    const query = (await filteredAccounts(context, { q: input.q }))
      .innerJoin("documents", "documents.accountId", "accounts.id")
      .select([
        "documents.id",
        "accountId",
        "fileName",
        "uploadedAt",
        "accounts.status",
        parentColumn("banks", "locale").as("locale"),
        parentColumn("banks", "timeZone").as("timeZone"),
      ])
      .select([holderName, branchName])
      .where("documents.status", "=", "waiting")
      .where("accounts.status", "<>", "closed");
    return {
      documents: await pageOf(
        query,
        sql.ref("documents.id"),
        { by: sql.ref("uploadedAt"), type: "timestamptz" },
        input,
      ),
    };
  },
});

import { sql } from "kysely";
import { z } from "zod";
import { holdsAnywhere } from "~/access/checks/permits";
import { inOwnBank } from "~/access/model/in-own-bank";
import { NotFound } from "~/access/model/problems";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { describeAccount, selectAccounts } from "~/accounts/accounts.server";
import { branchChoices } from "~/banks/branches/branches.server";
import { csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import type { StoredProblem } from "~/imports/findings";
import { storedFile } from "~/imports/stored-file.server";
import { chartOf } from "~/ledger/chart.server";
import { listQuery } from "~/values/list-query.server";
import type { Money } from "~/values/money";
import type { Database } from "~db/connection";
import { pageOf } from "~db/paging";
import { BATCH_LAYOUT } from "./batch";
import { describeSource, findBatch, ownBatch, twinOf } from "./batches.server";
import { canPayBatches, neededFor } from "./source.server";

const PAYS = { permission: "account.transfer" } as const;
const PROBLEMS_SHOWN = 100;
const PROBLEMS_A_PART = 1000;

export const listBatches = listOperation({
  ...PAYS,
  name: "batch.list",
  input: z.object({ after: listQuery.after, before: listQuery.before }),
  async run({ db, input, scope }) {
    const query = db
      .selectFrom("batches")
      .select(["id", "name", "status", "paidOn"])
      .select(sql<Money | null>`findings -> 'total'`.as("total"))
      .where(scope({ branch: "batches.branchId", account: "batches.accountId" }));
    const newestFirst = { by: sql.ref("sentAt"), type: "timestamptz", descending: true } as const;
    return { batches: await pageOf(query, sql.ref("id"), newestFirst, input) };
  },
});

export const viewBatchForm = listOperation({
  ...PAYS,
  name: "batch.upload.form",
  input: z.object({
    from: z
      .string()
      .regex(/^\d{12}$/)
      .optional()
      .catch(undefined),
  }),
  async run(context) {
    const { db, input, caller, scope } = context;
    if (caller.bank) {
      const chart = (await chartOf(db)).filter(
        (one) => canPayBatches(one) && holdsAnywhere(caller, neededFor(one)),
      );
      const sources = chart.map(({ code, name }) => ({ value: code, label: name }));
      return { from: input.from, sources, branches: await branchChoices(context) };
    }
    const own = await selectAccounts(db)
      .where(scope({ branch: "accounts.branchId", account: "accounts.id" }))
      .where("accounts.kind", "=", "investment")
      .where("status", "<>", "closed")
      .orderBy("number")
      .execute();
    const sources = own.map((account) => ({
      value: account.number,
      label: describeAccount(account),
    }));
    return { from: input.from, sources, branches: null };
  },
});

function problemsOf(
  db: Database,
  batchId: string,
  after: number,
  limit: number,
): Promise<StoredProblem[]> {
  return db
    .selectFrom("batchProblems")
    .select(["position", "rowNumber", "columnName", "message"])
    .where("batchId", "=", batchId)
    .where("position", ">", after)
    .orderBy("position")
    .limit(limit)
    .execute();
}

const whichBatch = z.object({ batchId: ref("batch") });

export const viewBatch = operation({
  ...PAYS,
  name: "batch.view",
  reads: true,
  input: whichBatch,
  run: inOwnBank(async ({ db, caller, offer }, { batchId }: z.output<typeof whichBatch>) => {
    const batch = await findBatch(db, batchId);
    const { id, name, status, progress, paidOn, accountId, findings } = batch;
    // Its rows were judged by what its sender may see, so others get only its figures.
    const isOwn = batch.sentBy === caller.id && !caller.viewer;
    if (batch.sentBy !== caller.id && !caller.bank) throw new NotFound();
    return {
      ...{ id, name, status, progress, paidOn, accountId, isOwn },
      source: await describeSource(db, batch),
      findings: findings && {
        ...findings,
        relatedStaff: undefined,
        branchIds: undefined,
        sample: isOwn ? findings.sample : [],
      },
      problems: isOwn ? await problemsOf(db, id, 0, PROBLEMS_SHOWN) : [],
      twin: status === "ready" ? ((await twinOf(db, caller, batch)) ?? null) : null,
      barredBy: offer("account.transfer", "money-out")?.barredBy ?? null,
    };
  }),
});

/** So that a second person can hold its numbers against the employer's own list. */
export const downloadBatch = operation({
  ...PAYS,
  name: "batch.download",
  reads: true,
  input: whichBatch,
  run: inOwnBank(async ({ db, caller }, { batchId }: z.output<typeof whichBatch>) => {
    const { name, sentBy, status } = await findBatch(db, batchId);
    const toSign = await db
      .selectFrom("signatureRequests")
      .select("id")
      .where("status", "=", "waiting")
      .where(sql<boolean>`input -> 'fields' ->> 'batchId' = ${batchId}`)
      .executeTakeFirst();
    if (status === "paid" || (sentBy !== caller.id && !caller.bank && !toSign))
      throw new NotFound();
    return {
      fileName: name,
      contentType: "application/octet-stream",
      content: await storedFile(db, "batches", batchId),
    };
  }),
});

const whichProblems = whichBatch.extend({
  afterProblem: z
    .string()
    .regex(/^\d{1,9}$/)
    .default("0"),
});

export const exportBatchProblems = operation({
  ...PAYS,
  name: "batch.export-problems",
  reads: true,
  input: whichProblems,
  run: inOwnBank(async (context, { batchId, afterProblem }: z.output<typeof whichProblems>) => {
    await ownBatch(context, batchId, ["faulty", "asking", "ready"]);
    const problems = await problemsOf(context.db, batchId, Number(afterProblem), PROBLEMS_A_PART);
    const last = problems[PROBLEMS_A_PART - 1];
    return { problems, next: last ? { afterProblem: String(last.position) } : null };
  }),
});

export const batchTemplateCsv: FileWriter<object> = () =>
  csvDownload(
    "batch.csv",
    Object.values(BATCH_LAYOUT.columns).map(([heading]) => heading),
    [],
    () => [],
  );

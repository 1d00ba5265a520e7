import { sql } from "kysely";
import { z } from "zod";
import { type Limit, spend } from "~/access/caller/rate-limit.server";
import { demand } from "~/access/checks/permits";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { maybeAccount, ref } from "~/access/references/declare";
import { findAccount } from "~/accounts/accounts.server";
import { branchChoices } from "~/banks/branches/branches.server";
import { beginUsing } from "~/banks/features.server";
import { numberOrCode } from "~/books/chart-code";
import { refuseIfRelated } from "~/customers/related.server";
import { isWorkbook, refuseIfSwollen } from "~/files/read-workbook.server";
import { safeFileName } from "~/files/recognise";
import { unreadable } from "~/files/table-file";
import { cashFor, VAULT } from "~/ledger/cash.server";
import { signatureField } from "~/ledger/mandate.server";
import { checkDailyCap, checkPayees } from "~/payments/outside/keep-payments.server";
import { formatDay } from "~/values/format-day";
import { formatMoney, type Money } from "~/values/money";
import { checkbox } from "~/values/text";
import { takeTurns } from "~db/locks";
import { BATCH_BYTES, batchTooLarge, NAMES_UNCHECKED } from "./batch";
import {
  batchFacts,
  cashAtOf,
  checkBatch,
  describeSource,
  findBatch,
  ownBatch,
  readStored,
  twinOf,
} from "./batches.server";
import { partiesOf } from "./outside-rows.server";
import { clearBatch } from "./pay.server";
import { chartSource, checkDeposits } from "./source.server";

const PAYS = { permission: "account.transfer", activity: "money-out" } as const;
const whichBatch = z.object({ batchId: ref("batch") });
const CHOOSE = "Choose a CSV or XLSX file.";
const CHECKS: Limit = {
  name: "batches",
  allowed: 60,
  windowMinutes: 60,
  message: "You have had sixty batches checked within the hour.",
};
// A file this small is checked while its sender waits, and a larger one by the worker.
const AT_ONCE_BYTES = 32 * 1024;
const MOST_UNPAID = 10;

export const minorOf = ({ amount }: Money): bigint => BigInt(amount.replace(".", ""));

const upload = z.object({
  fromAccountNumber: maybeAccount(numberOrCode, () => "money-out"),
  branchId: ref("branch").optional(),
  file: z.file({ error: CHOOSE }).refine(({ name }) => name !== "", CHOOSE),
});

export const uploadBatch = operation({
  ...PAYS,
  name: "batch.upload",
  input: upload,
  run: inOwnBank(
    async (context, { file, ...from }: z.output<typeof upload>): Promise<{ batchId: string }> => {
      const { db, now, bank, caller, audit } = context;
      const source = await sourceOf(context, from);
      if (file.size > BATCH_BYTES) throw batchTooLarge();
      if (file.size === 0) throw unreadable("This file is empty.");
      const content = Buffer.from(await file.arrayBuffer());
      if (isWorkbook(content)) await refuseIfSwollen(content);
      await spend(context, CHECKS, caller.id);
      const unpaid = await db
        .selectFrom("batches")
        .select("id")
        .where("sentBy", "=", caller.id)
        .where("status", "<>", "paid")
        .execute();
      if (unpaid.length >= MOST_UNPAID)
        throw new Refusal(
          "too-many-files",
          `You have ${MOST_UNPAID} batches that are not paid. Discard one first.`,
          "file",
        );

      const name = safeFileName(file.name, { extension: isWorkbook(content) ? "xlsx" : "csv" });
      const { id } = await db
        .insertInto("batches")
        .values({
          ...source,
          bankId: bank.id,
          sentBy: caller.id,
          sentAt: now,
          name,
          content,
          status: "checking",
        })
        .returning("id")
        .executeTakeFirstOrThrow();
      await checkIfSmall(context, id);
      if (caller.bank) await beginUsing(context, "batches");
      audit.created("batch", id);
      return { batchId: id };
    },
  ),
});

async function sourceOf(
  context: BankContext,
  { fromAccountNumber: from, branchId }: Omit<z.output<typeof upload>, "file">,
): Promise<{ branchId: string; accountId?: string; book?: string }> {
  if (typeof from === "string")
    return context.db
      .selectFrom("accounts")
      .select(["id as accountId", "branchId"])
      .where("number", "=", from)
      .executeTakeFirstOrThrow();
  const { book } = await chartSource(context, "code", from.code);
  const [only, another] = branchId ? [{ value: branchId }] : await branchChoices(context);
  if (!only || another)
    throw new Refusal("no-branch", "Choose the branch whose books it is paid from.", "branchId");
  if (book === VAULT.book) await cashFor(context, only.value, 1n);
  return { branchId: only.value, book };
}

async function checkIfSmall(context: BankContext, batchId: string): Promise<void> {
  const { db, caller } = context;
  const small = await db
    .selectFrom("batches")
    .select("id")
    .where("id", "=", batchId)
    .where(sql<boolean>`length(content) <= ${AT_ONCE_BYTES}`)
    .executeTakeFirst();
  if (small) await checkBatch(context, caller, await findBatch(db, batchId));
}

const recheck = whichBatch.extend({
  decimalMark: z.enum([".", ","], { error: "Choose one." }).optional(),
});

/** With the answer to its question, or once the account has the money. */
export const recheckBatch = operation({
  ...PAYS,
  name: "batch.recheck",
  input: recheck,
  run: inOwnBank(
    async (context, { batchId, ...answers }: z.output<typeof recheck>): Promise<void> => {
      const { db, caller, audit } = context;
      await takeTurns(db, `batches of ${caller.id}`);
      await ownBatch(context, batchId, ["asking", "faulty", "ready"]);
      await spend(context, CHECKS, caller.id);
      await db
        .updateTable("batches")
        .set({ status: "checking", answers: sql`answers || ${JSON.stringify(answers)}` })
        .where("id", "=", batchId)
        .execute();
      await checkIfSmall(context, batchId);
      audit(answers);
    },
  ),
});

const confirmation = whichBatch.extend({ again: checkbox, ...signatureField });

export const confirmBatch = operation({
  ...PAYS,
  name: "batch.confirm",
  input: confirmation,
  idempotent: true,
  run: inOwnBank(
    async (context, { batchId, again }: z.output<typeof confirmation>): Promise<void> => {
      const { db, bank, caller, audit, review } = context;
      await takeTurns(db, `batches of ${caller.id}`);
      const batch = await ownBatch(context, batchId, ["ready"]);
      if (!batch.findings) throw new Error("A batch is ready, and was never checked.");
      const { payments, outside, total, relatedStaff, branchIds } = batch.findings;
      await takeTurns(db, `batches like ${batch.fingerprint}`);
      const twin = await twinOf(db, caller, batch);
      const paidBefore =
        twin &&
        (twin.paidOn
          ? `were made on ${formatDay(twin.paidOn, bank.locale)}`
          : "are being made now");
      if (twin && !again)
        throw new Refusal(
          "already-paid",
          `These very payments ${paidBefore}. To make them again, say so.`,
          "again",
        );
      if (batch.book) await checkDeposits(context, batch.book, branchIds);
      if (cashAtOf(batch)) await cashFor(context, batch.branchId, minorOf(total));
      refuseIfRelated(context, { email: null, staffIds: relatedStaff });
      if (outside) {
        demand(context.offer("account.pay", "money-out"));
        // The job that pays has no session, so only now can a holder be asked for a code.
        if (!caller.bank && !context.isProvedRecently)
          await checkPayees(context, partiesOf((await readStored(context, batch)).rows));
        await checkDailyCap(context, minorOf(outside.total));
      }

      review({
        title: "Pay this batch?",
        facts: [
          ["File", batch.name],
          ["From", await describeSource(db, batch)],
          ...batchFacts(batch.findings),
        ],
        figure: ["Total to pay", formatMoney(total)],
        warnings: [
          ...(paidBefore ? [`These very payments ${paidBefore}.`] : []),
          ...(outside ? [NAMES_UNCHECKED] : []),
        ],
        confirmLabel: "Pay the batch",
      });
      await clearBatch(
        context,
        batch.accountId ? await findAccount(db, batch.accountId) : null,
        minorOf(total),
      );
      await db
        .updateTable("batches")
        .set({ status: "paying", progress: 0, approvedBy: context.approver?.id ?? null })
        .where("id", "=", batchId)
        .execute();
      audit({ payments, total: total.amount, again });
    },
  ),
});

export const discardBatch = operation({
  ...PAYS,
  name: "batch.discard",
  activity: "view",
  input: whichBatch,
  run: inOwnBank(async (context, { batchId }: z.output<typeof whichBatch>): Promise<void> => {
    const { db, caller, audit } = context;
    await takeTurns(db, `batches of ${caller.id}`);
    const { name } = await ownBatch(context, batchId, ["asking", "faulty", "ready"]);
    await db.deleteFrom("batches").where("id", "=", batchId).execute();
    audit({ name });
  }),
});

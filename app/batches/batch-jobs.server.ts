import { z } from "zod";
import { personAt } from "~/access/caller/people.server";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { bankJob, operation } from "~/access/operation.server";
import { exempt, listed, ref } from "~/access/references/declare";
import { readyAccount } from "~/accounts/money/ready-account.server";
import { cashFor, VAULT } from "~/ledger/cash.server";
import { businessDate } from "~/values/business-date";
import { takeTurns, tryTurn } from "~db/locks";
import {
  cashAtOf,
  checkBatch,
  findBatch,
  keepFindings,
  keepProblems,
  ownBatch,
  readStored,
} from "./batches.server";
import { askStrangers, judgeBatch } from "./judge.server";
import { minorOf } from "./manage-batches.server";
import { payBatch, type Source } from "./pay.server";
import { fingerprintOf, type Reading } from "./read-batch.server";
import { chartSource } from "./source.server";

const whichBatch = z.object({
  bankId: listed("bank"),
  batchId: exempt(z.uuid(), "Row security leaves only this bank's batches."),
});

/** Does what a batch's status says is next. False if nothing was, or another server has it in hand. */
export const advanceBatch = bankJob({
  name: "batch.advance",
  input: whichBatch.extend({
    // A bank's own role cannot read a customer's login.
    sender: z.object({
      name: z.string(),
      email: z.string(),
      kind: z.enum(["staff", "customer"]),
      isActive: z.boolean(),
    }),
  }),
  async run(context): Promise<boolean> {
    const { db, bank, input, audit, carryOut } = context;
    const { batchId } = input;
    if (!(await tryTurn(db, `batch ${batchId}`))) return false;
    const batch = await findBatch(db, batchId);
    audit.created("batch", batchId);
    audit({ step: batch.status });
    if (!["checking", "paying"].includes(batch.status)) return false;
    if (!input.sender.isActive)
      throw new Refusal("not-active", "Whoever sent it is no longer active.");
    const sender = await personAt(db, bank, { ...input.sender, id: batch.sentBy });

    if (batch.status === "checking") await checkBatch(context, sender, batch);
    else {
      const reading = await readStored(context, batch);
      // The day close then waits for this, and tellers do not wait behind the day close.
      await takeTurns(db, `day close of ${bank.id}`);
      await carryOut({
        operation: payConfirmed.name,
        fields: { batchId, reading },
        reviewDigest: "",
        requester: sender,
      });
    }
    return true;
  },
});

const confirmed = z.object({
  batchId: ref("batch"),
  reading: z.custom<Reading>((given) => Array.isArray(Object(given).rows)),
});

/** No address leads here. The job runs it as the sender, on their permits and each account's status now. */
export const payConfirmed = operation({
  name: "batch.pay",
  permission: "account.transfer",
  activity: "money-out",
  input: confirmed,
  approvable: true,
  locksAlso: ({ reading }) => reading.rows.flatMap(({ number, party }) => (party ? [] : number)),
  run: inOwnBank(
    async (context, { batchId, reading }: z.output<typeof confirmed>): Promise<void> => {
      const { db, now, bank, caller, audit } = context;
      const batch = await ownBatch(context, batchId, ["paying"]);
      const { accountId, branchId, book, findings, fingerprint, approvedBy } = batch;
      const payer = accountId ? await readyAccount(context, accountId) : null;
      let judged = await judgeBatch(context, caller, payer, reading.rows, {
        cashAt: cashAtOf(batch),
        isConfirmed: true,
        approvedBy,
      });
      if (!findings || fingerprintOf(reading.rows) !== fingerprint)
        throw new Refusal(
          "out-of-date",
          "Its file no longer reads as it did when it was confirmed.",
        );
      if (judged.problems.length === 0 && judged.feesMinor !== minorOf(findings.fees))
        throw new Refusal("out-of-date", "Its fees have changed since it was confirmed.");
      if (judged.problems.length === 0) judged = await askStrangers(context, caller, judged);
      if (judged.problems.length > 0) {
        audit({ problems: judged.problems.length });
        return keepFindings(context, caller, batchId, reading, judged);
      }

      let source: Source;
      if (payer) source = { payer };
      else {
        const own = await chartSource(context, "book", book ?? "");
        const { side } =
          own.book === VAULT.book
            ? await cashFor(context, branchId, judged.totalMinor)
            : { side: { book: own.book } };
        source = { side, branchId };
      }
      await payBatch(context, batchId, source, judged);
      await db
        .updateTable("batches")
        .set({ status: "paid", content: null, paidOn: businessDate(bank, now) })
        .where("id", "=", batchId)
        .execute();
      audit({
        payments: findings.payments,
        total: findings.total.amount,
        fees: findings.fees.amount,
      });
    },
  ),
});

export const recordBatchFailure = bankJob({
  name: "batch.record-failure",
  input: whichBatch.extend({ message: z.string() }),
  async run(context): Promise<void> {
    const { batchId, message } = context.input;
    const failed = await context.db
      .updateTable("batches")
      .set({ status: "faulty", findings: null, progress: 0 })
      .where("id", "=", batchId)
      .where("status", "in", ["checking", "paying"])
      .returning("id")
      .executeTakeFirst();
    if (!failed) return;
    await keepProblems(context, batchId, [{ row: null, column: null, message }]);
    context.audit.created("batch", batchId);
    context.audit({ failure: message });
  },
});

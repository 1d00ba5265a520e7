import { randomUUID } from "node:crypto";
import { z } from "zod";
import { inOwnBank } from "~/access/model/in-own-bank";
import { InvalidInput, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { BatchRefusal } from "~/access/references/payee-lookups.server";
import { factsOf } from "~/accounts/accounts.server";
import { moneyFields } from "~/accounts/money/money-form.server";
import { readyAccount } from "~/accounts/money/ready-account.server";
import { beginUsing } from "~/banks/features.server";
import { refuseIfRelated } from "~/customers/related.server";
import type { RowProblem } from "~/imports/findings";
import { signatureField } from "~/ledger/mandate.server";
import { checkPayees } from "~/payments/outside/keep-payments.server";
import { describeElsewhere, PARTY_COLUMNS } from "~/payments/outside/party";
import { partyFields, partyOf } from "~/payments/outside/party-fields.server";
import { accountNumber } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import { formatMoney, type Money } from "~/values/money";
import { PLAIN_AMOUNT, toMinor, typedAmount } from "~/values/typed-amount";
import { type BatchRow, NAMES_UNCHECKED } from "./batch";
import { batchFacts, findingsOf } from "./batches.server";
import { askStrangers, type Judged, judgeBatch } from "./judge.server";
import { partiesOf } from "./outside-rows.server";
import { clearBatch, payBatch } from "./pay.server";
import { fingerprintOf } from "./read-batch.server";

const MOST_TRANSFERS = 2000;
const HOW_MANY = `Send a list of 1 to ${MOST_TRANSFERS} transfers.`;
const DECIMAL = 'Send a decimal string such as "12.50", and never a JSON number.';

const ONE_PAYEE =
  "Give either toAccountNumber, for an account at this bank, or the name and account of a payee at another.";

const transfer = z
  .strictObject({
    toAccountNumber: accountNumber.optional().describe(ONE_PAYEE),
    ...partyFields.partial().shape,
    amount: z.string({ error: DECIMAL }).regex(PLAIN_AMOUNT, DECIMAL).pipe(typedAmount),
    remarks: moneyFields.remarks.nullable(),
  })
  .refine((one) => PARTY_COLUMNS.some((field) => one[field]) !== Boolean(one.toAccountNumber), {
    path: ["toAccountNumber"],
    error: ONE_PAYEE,
  });

function payeeOf(given: z.output<typeof transfer>): Pick<BatchRow, "number" | "party"> {
  const { toAccountNumber, name } = given;
  if (toAccountNumber) return { number: toAccountNumber };
  if (!name) throw new InvalidInput({ name: "Enter the payee's name." });
  const party = partyOf({ ...given, name });
  return { number: describeElsewhere(party), party };
}

const fields = z.object({
  accountId: ref("account"),
  transfers: z.array(transfer, { error: HOW_MANY }).min(1, HOW_MANY).max(MOST_TRANSFERS, HOW_MANY),
  ...signatureField,
});

const FIELD_OF: Record<string, string> = {
  "Account number": "toAccountNumber",
  Amount: "amount",
  IBAN: "iban",
};

function refuseIfFaulty({ problems, learnt }: Judged): void {
  if (problems.length === 0) return;
  const fieldOf = ({ row, column }: RowProblem): string =>
    row === null ? "transfers" : `transfers.${row}.${FIELD_OF[column ?? ""] ?? column}`;
  throw new BatchRefusal(
    `Nothing has been paid. ${problems.length === 1 ? problems[0]?.message : `There are ${problems.length} problems.`}`,
    Object.fromEntries(problems.map((problem) => [fieldOf(problem), problem.message])),
    learnt,
  );
}

/** A batch from a program: checked and paid in one call, all or nothing. */
export const sendBatch = operation({
  name: "batch.send",
  permission: "account.transfer",
  activity: "money-out",
  input: fields,
  idempotent: true,
  locksAlso: ({ transfers }) => transfers.flatMap(({ toAccountNumber }) => toAccountNumber ?? []),
  run: inOwnBank(
    async (
      context,
      { accountId, transfers }: z.output<typeof fields>,
    ): Promise<{ batchId: string; payments: number; total: Money; fees: Money }> => {
      const { db, now, bank, caller, audit, review } = context;
      const problems: RowProblem[] = [];
      const rows = transfers.flatMap((given, row): BatchRow[] => {
        const { amount, remarks } = given;
        try {
          return [
            {
              row,
              ...payeeOf(given),
              amountMinor: toMinor(amount, bank),
              remarks: remarks ?? undefined,
            },
          ];
        } catch (error) {
          if (error instanceof Refusal)
            problems.push({ row, column: "Amount", message: error.message });
          else if (error instanceof InvalidInput)
            for (const [column, message] of Object.entries(error.fields))
              problems.push({ row, column, message });
          else throw error;
          return [];
        }
      });
      const payer = await readyAccount(context, accountId);
      const judged = await judgeBatch(context, caller, payer, rows);
      refuseIfFaulty({ ...judged, problems: [...problems, ...judged.problems] });
      refuseIfRelated(context, { email: null, staffIds: judged.relatedStaff });
      await checkPayees(context, partiesOf(rows));

      const findings = findingsOf(
        bank,
        { rows, format: "JSON", questions: [], warnings: [], problems },
        judged,
      );
      const { payments, total, fees } = findings;
      review({
        title: "Pay this batch?",
        facts: [...factsOf(payer), ...batchFacts(findings)],
        figure: ["Total to pay", formatMoney(total)],
        ...(findings.outside && { warnings: [NAMES_UNCHECKED] }),
        confirmLabel: "Pay the batch",
      });
      await clearBatch(context, payer, judged.totalMinor);
      refuseIfFaulty(await askStrangers(context, caller, judged));

      const batchId = randomUUID();
      await payBatch(context, batchId, { payer }, judged);
      await beginUsing(context, "batches");
      await db
        .insertInto("batches")
        .values({
          ...{
            bankId: bank.id,
            branchId: payer.branchId,
            accountId,
            sentBy: caller.id,
            sentAt: now,
          },
          id: batchId,
          name: "Sent through the API",
          status: "paid",
          findings: JSON.stringify(findings),
          fingerprint: fingerprintOf(rows),
          paidOn: businessDate(bank, now),
        })
        .execute();
      audit({ batchId, payments, total: total.amount, fees: fees.amount });
      return { batchId, payments, total, fees };
    },
  ),
});

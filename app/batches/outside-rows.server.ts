import { notPermitted, permitFor } from "~/access/checks/permits";
import type { BankContext, JobContext } from "~/access/model/context";
import type { Person } from "~/access/model/person";
import { Refusal } from "~/access/model/problems";
import { chainOfPayee } from "~/access/references/chains.server";
import { feeEntry } from "~/accounts/fees/charges.server";
import type { ReadyAccount } from "~/accounts/money/ready-account.server";
import type { RowProblem } from "~/imports/findings";
import { linesAgainst } from "~/ledger/entry";
import { postPart } from "~/ledger/post.server";
import {
  checkDailyCap,
  checkPayees,
  IN_TRANSIT,
  keepPayments,
} from "~/payments/outside/keep-payments.server";
import { describeParty, type Party } from "~/payments/outside/party";
import { type Charge, chargesOn } from "~/products/fees/fee";
import { pace } from "~/values/pace.server";
import type { BatchRow } from "./batch";
import { inParts } from "./payees.server";

const PAYMENTS_A_PART = 250;

export interface OutsidePayment extends BatchRow {
  party: Party;
  charges: Charge[];
}

export const partiesOf = (rows: BatchRow[]): Party[] => rows.flatMap(({ party }) => party ?? []);

export const totalOf = (rows: BatchRow[]): bigint =>
  rows.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);

/** Holds the rows that go to other banks to what a single payment must pass. A holder's recent proof is asked when they confirm. */
export async function judgeOutside(
  context: JobContext,
  sender: Person,
  payer: ReadyAccount | null,
  rows: BatchRow[],
): Promise<{ outside: OutsidePayment[]; problems: RowProblem[] }> {
  const outside = rows.flatMap(({ party, ...row }) =>
    party
      ? { ...row, party, charges: chargesOn(payer?.fees ?? [], "outside-payment", row.amountMinor) }
      : [],
  );
  const barred = (message: string) => ({
    outside,
    problems: outside.map(({ row }) => ({ row, column: "IBAN", message })),
  });
  if (outside.length === 0) return { outside, problems: [] };
  if (!payer) return barred("Only a customer's account can pay another bank in a batch.");
  const { db, bank, now } = context;
  const place = { ...payer, accountId: payer.id, bank, branchSuspended: false, ties: null };
  if (!permitFor(sender, "account.pay", chainOfPayee(place)))
    return barred(`${notPermitted().message} It pays another bank.`);

  try {
    const asSender = { db, bank, now, caller: sender, isProvedRecently: true };
    await checkPayees(asSender, partiesOf(outside));
    await checkDailyCap(asSender, totalOf(outside));
    return { outside, problems: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const lead = error.code === "own-account" ? "One row's payee cannot be paid. " : "";
    return { outside, problems: [{ row: null, column: null, message: lead + error.message }] };
  }
}

/** Each is an entry and a payment of its own, so that it can come back alone. */
export async function payOutsideRows(
  context: BankContext,
  batchId: string,
  payer: ReadyAccount,
  payments: OutsidePayment[],
): Promise<void> {
  let done = 0;
  for (const part of inParts(payments, PAYMENTS_A_PART)) {
    const entries = await postPart(
      context,
      part.map(({ party, amountMinor, remarks, charges }) => {
        const description = `Payment to ${describeParty(party)}`;
        const lines = linesAgainst(IN_TRANSIT, payer, -amountMinor, description);
        return [
          { kind: "payment", causeId: batchId, remarks, lines },
          { after: charges.map((charge) => feeEntry(payer, charge)) },
        ];
      }),
    );
    await keepPayments(
      context,
      part.map(({ party: payee, amountMinor, remarks }, at) => {
        const posted = entries[at];
        if (!posted) throw new Error("A batch's payment has no entry.");
        return { posted, payer, payee, amountMinor, remarks };
      }),
    );
    done += part.length;
    await context.progress(done / payments.length);
    await pace();
  }
}

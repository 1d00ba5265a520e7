import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { feeEntry } from "~/accounts/fees/charges.server";
import { mailHolder } from "~/accounts/mail-holder.server";
import type { ReadyAccount } from "~/accounts/money/ready-account.server";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import type { Entry, Side } from "~/ledger/entry";
import { clearMandate } from "~/ledger/mandate.server";
import { type Linked, postPart } from "~/ledger/post.server";
import { maskedName } from "~/payments/masked-name";
import { endingOf, inGroupsOfFour } from "~/values/account-number-format";
import { formatMinor } from "~/values/money";
import { notice } from "~emails/notice";
import { creditInParts } from "./credit-in-parts.server";
import type { Judged, Payment } from "./judge.server";
import { payOutsideRows } from "./outside-rows.server";

export type Source = { payer: ReadyAccount } | { side: Side; branchId: string };

/** A batch counts by its total, however finely that is split. */
export async function clearBatch(
  context: BankContext,
  payer: { id: string; customerId: string } | null,
  totalMinor: bigint,
): Promise<void> {
  if (payer) await clearMandate(context, payer.id, totalMinor);
  clearAmount(context, totalMinor, "Its payments add up to");
  if (payer) await clearPayout(context, payer.customerId, totalMinor);
}

/** Posts an entry for each payment, so that any one can be reversed. All the accounts must be locked. */
export async function payBatch(
  context: BankContext,
  batchId: string,
  source: Source,
  judged: Judged,
): Promise<void> {
  await creditInParts(context, judged.payments, (part) =>
    postPart(
      context,
      part.map((payment) => entryFor(batchId, source, payment)),
    ),
  );
  if (!("payer" in source)) return;
  await payOutsideRows(context, batchId, source.payer, judged.outside);
  await tellPayer(context, source.payer, judged);
}

function entryFor(causeId: string, source: Source, payment: Payment): [Entry, Linked] {
  const { payee, amountMinor, remarks, isStranger, charges } = payment;
  const credit = { book: "customer", accountId: payee.id, amountMinor };
  if ("side" in source) {
    const description = "Payment received";
    const debit = {
      ...source.side,
      branchId: source.branchId,
      amountMinor: -amountMinor,
      description,
    };
    return [{ kind: "deposit", causeId, remarks, lines: [{ ...credit, description }, debit] }, {}];
  }

  const { payer } = source;
  const [number, name] = [
    inGroupsOfFour(payee.number),
    payee.customerId === payer.customerId ? payee.name : maskedName(payee.name),
  ];
  const lines = [
    {
      book: "customer",
      accountId: payer.id,
      amountMinor: -amountMinor,
      description: isStranger ? `Transfer to ${number}` : `Transfer to ${name} (${number})`,
    },
    {
      ...credit,
      description: `Transfer from ${payer.holderName} (ending ${endingOf(payer.number)})`,
    },
  ];
  return [
    { kind: "transfer", causeId, remarks, lines },
    { after: charges.map((charge) => feeEntry(payer, charge)) },
  ];
}

function tellPayer(
  context: BankContext,
  payer: ReadyAccount,
  { payments, outside, totalMinor, feesMinor }: Judged,
): Promise<void> {
  const shown = (minor: bigint): string => formatMinor(minor, asWrittenBy(context.bank));
  const made = payments.length + outside.length;
  const elsewhere =
    outside.length > 0 ? ` (${outside.length.toLocaleString("en")} to other banks)` : "";
  const count = `${made.toLocaleString("en")} payment${made === 1 ? "" : "s"}${elsewhere}`;
  return mailHolder(context, payer, ({ bankName, ending, url }) =>
    notice({
      from: bankName,
      subject: `${shown(totalMinor)} has left your account ending in ${ending}`,
      what: `A batch of ${count} has been paid${feesMinor > 0n ? `, with ${shown(feesMinor)} of fees` : ""}. If you did not expect this, tell your branch at once.`,
      link: { label: "See the account", url },
    }),
  );
}

import { z } from "zod";
import { demand } from "~/access/checks/permits";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellHolders } from "~/accounts/mail-holder.server";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import { findLocked, type ReadyAccount } from "~/accounts/money/ready-account.server";
import { afterUndoing, linkedFacts, type Undoing, undoingOf } from "~/counter/undoing.server";
import { clearAmount, clearAnyAmount, clearPayout } from "~/ledger/acting-alone.server";
import { findEntry } from "~/ledger/entries.server";
import { type Posted, postByBank } from "~/ledger/post.server";
import { movePayments } from "~/payments/outside/keep-payments.server";
import { describeParty, PAYMENT_STANDINGS } from "~/payments/outside/party";
import { partyFacts } from "~/payments/outside/party-fields.server";
import { findPayment, type Payment } from "~/payments/outside/payments.server";
import { reopenItemOf } from "~/payments/outside/undo.server";
import { formatMinor, toDecimal } from "~/values/money";
import { text } from "~/values/text";

const WAYS = {
  cancelled: { from: ["waiting"], title: "Cancel this payment?", confirmLabel: "Cancel payment" },
  rejected: {
    from: ["waiting", "filed"],
    title: "Has this payment been rejected?",
    confirmLabel: "Give it back",
  },
} as const;

/** Posts the undoing of a payment that has been marked, and tells its payer. */
export async function giveBack(
  context: BankContext,
  { payment, payer, undoing }: { payment: Payment; payer: ReadyAccount | null; undoing: Undoing },
  status: keyof typeof WAYS,
  reason: string | undefined,
): Promise<Posted | undefined> {
  const { bank, caller } = context;
  const { entryId, amountMinor } = payment;
  const isLoan = payer?.kind === "loan";
  const description = `Payment to ${payment.name} ${status}`;
  const lines = await reopenItemOf(
    context,
    entryId,
    undoing.entry.lines,
    `Sending it back was ${status}.`,
  );
  const { before, after } = undoing.linked;
  const posted = await postByBank(
    context,
    [
      ...before,
      { ...undoing.entry, lines: lines.map((line) => ({ ...line, description })) },
      ...after,
    ],
    caller.id,
  );
  await afterUndoing(context, undoing);
  if (payer) {
    await afterMoneyIn(context, payer);
    await tellHolders(
      context,
      payer,
      `A payment has been ${status}`,
      (ending) =>
        `${formatMinor(amountMinor, asWrittenBy(bank))} to ${describeParty(payment)} was not sent, ${isLoan ? "which undoes the loan" : "and is back in the account"} ending in ${ending}.${reason ? ` The reason given: ${reason}` : ""}`,
      "/payments",
    );
  }
  return posted[before.length];
}

/** Gives a payment that never left back to its payer, with its fee, as if it had not been made. */
async function takeBack(
  context: BankContext,
  paymentId: string,
  status: keyof typeof WAYS,
  reason?: string,
): Promise<{ paymentId: string }> {
  const { db, bank, audit, review } = context;
  const { from, ...words } = WAYS[status];
  const [moved] = await movePayments(context, [paymentId], [...from], {
    status,
    reason: reason ?? null,
  });
  const payment = await findPayment(db, paymentId);
  if (!moved)
    throw new Refusal(
      "payment-moved-on",
      `That can no longer be done. ${PAYMENT_STANDINGS[payment.status].meaning}`,
    );
  const { accountId, amountMinor, entryId, fileId } = payment;
  const payer = accountId ? await findLocked(db, accountId) : null;
  const isLoan = payer?.kind === "loan";
  if (isLoan) demand(context.offer("entry.reverse", "money-in"));

  const undoing = await undoingOf(context, await findEntry(db, entryId));
  review({
    ...words,
    facts: [["Paid by", payment.payerName], ...partyFacts(payment), ...linkedFacts(undoing, bank)],
    figure: ["Goes back", formatMinor(amountMinor, bank)],
    warnings: [
      ...(fileId
        ? [
            "It is in a file. Go on only if the other bank has said that it will not pay it, or the money leaves twice.",
          ]
        : []),
      ...(isLoan ? ["This undoes the payout, and so ends the loan."] : []),
    ],
    destructive: true,
  });
  if (fileId)
    clearAnyAmount(context, amountMinor, "This payment is in a file, and may yet be paid.");
  // As with a reversal, what comes back is there for whoever was let in while it was away.
  clearAmount(context, amountMinor);
  if (payer && !isLoan) await clearPayout(context, payer.customerId, amountMinor);

  const posted = await giveBack(context, { payment, payer, undoing }, status, reason);
  if (payer) audit.created("account", payer.id);
  audit({
    ...posted,
    payment: payment.endToEndId,
    amount: toDecimal(amountMinor, bank.decimals),
    reason,
  });
  return { paymentId };
}

export const whyRejected = text(140, "Give the reason. The payer is told it.");

const which = z.object({ paymentId: ref("payment") });

export const cancelPayment = operation({
  name: "payment.cancel",
  permission: "account.pay",
  input: which,
  activity: "serve",
  idempotent: true,
  run: inOwnBank((context, { paymentId }: z.output<typeof which>) =>
    takeBack(context, paymentId, "cancelled"),
  ),
});

export const rejectPayment = operation({
  name: "payment.reject",
  input: which.extend({ reason: whyRejected }),
  activity: "serve",
  idempotent: true,
  run: (context) => takeBack(context, context.input.paymentId, "rejected", context.input.reason),
});

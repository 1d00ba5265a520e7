import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { isUuid } from "~/access/model/uuid";
import { operation } from "~/access/operation.server";
import { payee, ref } from "~/access/references/declare";
import type { Account } from "~/accounts/accounts.server";
import { tellHolders } from "~/accounts/mail-holder.server";
import { moneyFields } from "~/accounts/money/money-form.server";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { clearMandate, signatureField } from "~/ledger/mandate.server";
import { accountNumber } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import { addMonths } from "~/values/calendar";
import { day } from "~/values/day";
import { formatDay } from "~/values/format-day";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor } from "~/values/typed-amount";
import { ORDER_FREQUENCIES } from "~db/vocabulary";
import { endsOf } from "../transfer.server";
import { DAYS_TRIED, HOW_OFTEN, nthPaymentOn } from "./order";
import { payOrder } from "./pay-order.server";

const MOST_ORDERS = 50;
const MONTHS_AHEAD = 24;

export const orderFields = z.object({
  accountId: ref("account"),
  ...moneyFields,
  frequency: z.enum(ORDER_FREQUENCIES, { error: "Choose how often." }),
  start: day,
  until: day.optional(),
  ...signatureField,
});

/** Whom an order pays, and by which operation. */
interface Destination {
  payer: Account;
  payee: string;
  facts: Review["facts"];
  operation: string;
  fields: object;
}

const toAccount = orderFields.extend({ toAccountNumber: payee(accountNumber) });

export const setUpOrder = operation({
  name: "standing-order.set-up",
  permission: "account.transfer",
  input: toAccount,
  activity: "money-out",
  idempotent: true,
  run: inOwnBank(async (context, { toAccountNumber, ...input }: z.output<typeof toAccount>) => {
    const ends = await endsOf(context, {
      ...input,
      amountMinor: toMinor(input.amount, context.bank),
    });
    return keepOrder(context, input, {
      ...ends,
      operation: payOrder.name,
      fields: { toAccountNumber },
    });
  }),
});

export async function keepOrder(
  context: BankContext,
  { accountId, amount, remarks, frequency, start, until }: z.output<typeof orderFields>,
  { payer, payee: name, facts, operation: paidBy, fields }: Destination,
): Promise<{ accountId: string; orderId: string }> {
  const { db, now, bank, caller, audit, review } = context;
  const [amountMinor, today] = [toMinor(amount, bank), businessDate(bank, now)];
  if (payer.kind === "loan")
    throw new Refusal("loan-pays-nothing-out", "Money cannot be taken out of a loan.");
  if (start < today) throw new Refusal("start-has-passed", "Choose today or a later day.", "start");
  if (start > addMonths(today, MONTHS_AHEAD))
    throw new Refusal("start-too-late", "Choose a day within two years.", "start");
  if (until && until < start)
    throw new Refusal("ends-before-start", "The last day cannot come before the first.", "until");
  const running = await db
    .selectFrom("standingOrders")
    .select(["payee", "amountMinor"])
    .where((eb) => eb.and({ accountId, status: "running" }))
    .execute();
  if (running.length >= MOST_ORDERS)
    throw new Refusal(
      "too-many-orders",
      `An account has at most ${MOST_ORDERS} standing orders. Cancel one first.`,
    );

  const timing = { frequency, start, until: until ?? null };
  const days = [0, 1, 2].flatMap((serial) => nthPaymentOn(timing, serial) ?? []);
  const isOnce = frequency === "once";
  const hasTwin = running.some((one) => one.payee === name && one.amountMinor === amountMinor);
  const ending: Review["facts"] = isOnce
    ? []
    : [["Until", until ? formatDay(until, bank.locale) : "It is cancelled"]];
  review({
    title: isOnce ? "Pay this on a later date?" : "Set up this standing order?",
    facts: [
      ...facts,
      ["How often", HOW_OFTEN[frequency]],
      [isOnce ? "On" : "First payments", days.map((one) => formatDay(one, bank.locale)).join("\n")],
      ...ending,
      ["Remarks", remarks ?? "None"],
    ],
    figure: [isOnce ? "Amount to send" : "Amount each time", formatMinor(amountMinor, bank)],
    warnings: [
      ...(hasTwin ? ["Another order already pays this amount to this payee."] : []),
      `It is paid at the start of its day. If the money is not there, it is tried on ${DAYS_TRIED} days in all.`,
    ],
    confirmLabel: isOnce ? "Schedule transfer" : "Set up order",
  });
  await clearMandate(context, accountId, amountMinor, "later");
  clearAmount(context, amountMinor, "Each payment is");
  await clearPayout(context, payer.customerId, amountMinor);

  const { id: orderId } = await db
    .insertInto("standingOrders")
    .values({
      ...{ ...timing, bankId: bank.id, accountId, amountMinor, payee: name, operation: paidBy },
      ...{ dueOn: start, tryOn: start, madeBy: caller.id, makerName: caller.name, madeAt: now },
      fields: JSON.stringify({ ...fields, remarks }),
      status: "running",
      keyId: caller.key?.id,
      wasApproved: context.approver !== null,
      signedBy: context.signedBy.filter(isUuid),
    })
    .returning("id")
    .executeTakeFirstOrThrow();
  const written = asWrittenBy(bank);
  const when = `${isOnce ? "on" : `${HOW_OFTEN[frequency].toLowerCase()} from`} ${formatDay(start, written.locale)}`;
  await tellHolders(
    context,
    payer,
    isOnce ? "A transfer has been scheduled" : "A standing order has been set up",
    (digits) =>
      `${caller.name} has arranged for ${formatMinor(amountMinor, written)} to go from the account ending in ${digits} to ${name}, ${when}. If you did not expect this, cancel it and tell your branch.`,
    "/standing-orders",
  );
  audit({ orderId, to: name, amount: toDecimal(amountMinor, bank.decimals), ...timing });
  return { accountId, orderId };
}

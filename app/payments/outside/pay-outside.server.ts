import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { describeAccount } from "~/accounts/accounts.server";
import { feeEntry, feeFacts } from "~/accounts/fees/charges.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import { moneyFields, type Receipt } from "~/accounts/money/money-form.server";
import { findLocked, readyFor } from "~/accounts/money/ready-account.server";
import { linesAgainst } from "~/ledger/entry";
import { signatureField } from "~/ledger/mandate.server";
import { post } from "~/ledger/post.server";
import { chargesOn, totalCharged } from "~/products/fees/fee";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor } from "~/values/typed-amount";
import { duePayment, settleAsPaid } from "../orders/pay-order.server";
import { keepOrder, orderFields } from "../orders/set-up-order.server";
import { checkDailyCap, checkPayees, IN_TRANSIT, keepPayments } from "./keep-payments.server";
import { describeElsewhere, describeParty, type Party } from "./party";
import { partyFacts, partyFields, partyOf } from "./party-fields.server";

interface Paying {
  accountId: string;
  amountMinor: bigint;
  payee: Party;
  remarks?: string | undefined;
}

async function termsOf(context: BankContext, { accountId, amountMinor, payee }: Paying) {
  await checkPayees(context, [payee]);
  const payer = await findLocked(context.db, accountId);
  const charges = chargesOn(payer.fees, "outside-payment", amountMinor);
  const from: [string, string] = ["From", describeAccount(payer)];
  return {
    payer,
    charges,
    facts: [from, ...partyFacts(payee), ...feeFacts(charges, context.bank)],
  };
}

async function sendOutside(
  context: BankContext,
  paying: Paying,
): Promise<Receipt & { paymentId: string }> {
  const { bank, audit, review } = context;
  const { accountId, amountMinor, payee, remarks } = paying;
  const { charges, facts, ...found } = await termsOf(context, paying);
  const payer = await readyFor(
    context,
    accountId,
    { amountMinor: -amountMinor, feesMinor: totalCharged(charges) },
    [found.payer],
  );
  await checkDailyCap(context, amountMinor);
  review({
    title: "Send this payment?",
    facts: [...facts, ["Remarks", remarks ?? "None"]],
    figure: ["Amount to send", formatMinor(amountMinor, bank)],
    warnings: [
      "Nobody checks the name against the account. Once it has been sent, only the payee can give it back.",
    ],
    confirmLabel: "Send payment",
  });

  const description = `Payment to ${describeParty(payee)}`;
  const lines = linesAgainst(IN_TRANSIT, payer, -amountMinor, description);
  const posted = await post(
    context,
    { kind: "payment", remarks, lines },
    { after: charges.map((charge) => feeEntry(payer, charge)) },
  );
  const [paymentId = ""] = await keepPayments(context, [
    { posted, payer, payee, amountMinor, remarks },
  ]);
  await tellMoneyLeft(context, payer, amountMinor, description, posted);
  audit({ ...posted, to: describeElsewhere(payee), amount: toDecimal(amountMinor, bank.decimals) });
  return { ...posted, accountId, paymentId };
}

const payment = partyFields.extend({
  accountId: ref("account"),
  ...moneyFields,
  ...signatureField,
});

export const payOutside = operation({
  name: "account.pay",
  input: payment,
  activity: "money-out",
  idempotent: true,
  run: inOwnBank((context, input: z.output<typeof payment>) =>
    sendOutside(context, {
      ...input,
      payee: partyOf(input),
      amountMinor: toMinor(input.amount, context.bank),
    }),
  ),
});

const due = duePayment.extend({
  payee: z.custom<Party>((given) => typeof Object(given).name === "string"),
});

/** The host runs it as the order's maker. */
export const payOutsideOrder = operation({
  name: "standing-order.pay-outside",
  permission: "account.pay",
  input: due,
  activity: "money-out",
  run: inOwnBank(async (context, input: z.output<typeof due>) =>
    settleAsPaid(context, input, await sendOutside(context, input)),
  ),
});

const order = orderFields.extend(partyFields.shape);

export const setUpOutsideOrder = operation({
  name: "standing-order.set-up-outside",
  permission: "account.pay",
  input: order,
  activity: "money-out",
  idempotent: true,
  run: inOwnBank(async (context, input: z.output<typeof order>) => {
    const [payee, amountMinor] = [partyOf(input), toMinor(input.amount, context.bank)];
    const terms = await termsOf(context, { ...input, payee, amountMinor });
    await checkDailyCap(context, amountMinor, "later");
    return keepOrder(context, input, {
      ...terms,
      payee: describeParty(payee),
      operation: payOutsideOrder.name,
      fields: { payee },
    });
  }),
});

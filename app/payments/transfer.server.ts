import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { PayeeRefusal, Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { operation } from "~/access/operation.server";
import { payee, ref } from "~/access/references/declare";
import { describeAccount } from "~/accounts/accounts.server";
import { feeEntry, feeFacts } from "~/accounts/fees/charges.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { moneyFields } from "~/accounts/money/money-form.server";
import {
  accountsHere,
  findLocked,
  type ReadyAccount,
  readyFor,
} from "~/accounts/money/ready-account.server";
import { clearEntry } from "~/ledger/clear-entry.server";
import type { Entry, Line } from "~/ledger/entry";
import { signatureField } from "~/ledger/mandate.server";
import { post, postAcross } from "~/ledger/post.server";
import { chargesOn, totalCharged } from "~/products/fees/fee";
import { accountNumber } from "~/values/account-number";
import { endingOf, inGroupsOfFour } from "~/values/account-number-format";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor } from "~/values/typed-amount";
import { maskedName } from "./masked-name";
import type { Partnership } from "./partners/partnerships.server";
import { checkPartnerLimit, lockPartnershipWith } from "./partners/partnerships.server";
import { payeeName, savePayee } from "./payees.server";

const transferFields = z.object({
  accountId: ref("account"),
  toAccountNumber: payee(accountNumber),
  ...moneyFields,
  ...signatureField,
  saveAs: payeeName.optional(),
});

export const transfer = operation({
  name: "account.transfer",
  input: transferFields,
  activity: "money-out",
  idempotent: true,
  travelsInSets: true,
  run: inOwnBank(async (context, input: z.output<typeof transferFields>): Promise<Receipt> => {
    const receipt = await send(context, {
      ...input,
      amountMinor: toMinor(input.amount, context.bank),
    });
    if (input.saveAs) await savePayee(context, input.saveAs, input.toAccountNumber);
    return receipt;
  }),
});

interface Sending {
  accountId: string;
  amountMinor: bigint;
  remarks?: string | undefined;
}

/** The two ends of a transfer to the operation's payee, as its caller may know them. */
export async function endsOf(context: BankContext, { accountId, amountMinor }: Sending) {
  const { db, bank, caller, payee: target } = context;
  if (!target)
    throw new Refusal(
      "no-such-payee",
      "No account has this number. Check it with the payee.",
      "toAccountNumber",
    );
  if (target.accountId === accountId) {
    throw new Refusal(
      "same-account",
      "This is the account that the money would come from. Enter another.",
      "toAccountNumber",
    );
  }

  const partnership =
    target.bankId === bank.id ? null : await partnershipWith(context, target.bankId);
  const here = await accountsHere(db, accountId, target.accountId);
  const payer = await findLocked(db, accountId, here);
  const to = await context.inBank(target.bankId, (there) =>
    findLocked(there.db, target.accountId, here),
  );
  const sameHolder = to.customerId === payer.customerId;
  const isOwn = sameHolder || (!caller.bank && context.holdsOn(to.id, "account.transfer"));
  const charges = sameHolder ? [] : chargesOn(payer.fees, "transfer", amountMinor);
  const name = isOwn ? to.holderName : maskedName(to.holderName);
  const facts: Review["facts"] = [
    ["From", describeAccount(payer)],
    ["To", name],
    ["Their account", inGroupsOfFour(to.number)],
    ["Their bank", partnership?.partnerName ?? bank.name],
    ...feeFacts(charges, bank),
  ];
  return {
    target,
    partnership,
    here,
    payer,
    to,
    charges,
    facts,
    payee: `${name} (${inGroupsOfFour(to.number)})`,
  };
}

export async function send(context: BankContext, input: Sending): Promise<Receipt> {
  const { bank, audit, review } = context;
  const { amountMinor } = input;
  const { target, partnership, here, payer, charges, facts, ...ends } = await endsOf(
    context,
    input,
  );
  const from = await readyFor(
    context,
    payer.id,
    { amountMinor: -amountMinor, feesMinor: totalCharged(charges) },
    here,
  );
  const readyPayee = (): Promise<ReadyAccount> =>
    context.inBank(target.bankId, (there) =>
      readyFor(there, target.accountId, { amountMinor }, [ends.to]),
    );
  const isStranger = !context.holdsOn(target.accountId, "account.view");
  const to = isStranger ? ends.to : await readyPayee();
  if (partnership) await checkPartnerLimit(context, partnership, amountMinor);

  review({
    title: "Send this transfer?",
    facts: [...facts, ["Remarks", input.remarks ?? "None"]],
    figure: ["Amount to send", formatMinor(amountMinor, bank)],
    confirmLabel: "Send transfer",
  });

  const description = `Transfer to ${ends.payee}`;
  const debit: Line = {
    book: "customer",
    accountId: from.id,
    amountMinor: -amountMinor,
    description,
  };
  const credit: Line = {
    book: "customer",
    accountId: to.id,
    amountMinor,
    description: `Transfer from ${from.holderName} (ending ${endingOf(from.number)})`,
  };
  const entry = (...lines: Line[]): Entry => ({ kind: "transfer", remarks: input.remarks, lines });
  if (isStranger) {
    // Only once confirmed, and last. A review that depended on it would tell what a loan owes, for free.
    await readyPayee().catch(async (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      await clearEntry(context, entry(debit, credit));
      throw new PayeeRefusal();
    });
  }
  const fees = { after: charges.map((charge) => feeEntry(from, charge)) };
  const { counterpartId, ...posted } = partnership
    ? await postAcross(
        context,
        [entry(debit, { book: "partner", partnerId: target.bankId, amountMinor }), fees],
        target.bankId,
        [entry({ book: "partner", partnerId: bank.id, amountMinor: -amountMinor }, credit)],
      )
    : { ...(await post(context, entry(debit, credit), fees)), counterpartId: null };
  if (to.owesFees || to.kind === "loan")
    await context.inBank(target.bankId, (there) =>
      afterMoneyIn(there, to, counterpartId ?? posted.entryId),
    );

  await tellMoneyLeft(context, from, amountMinor, description, posted);
  audit({ ...posted, to: to.number, amount: toDecimal(amountMinor, bank.decimals) });
  return { ...posted, accountId: from.id };
}

async function partnershipWith(context: BankContext, bankId: string): Promise<Partnership> {
  const { bank } = context;
  const partnership = await lockPartnershipWith(context, bankId);
  if (partnership?.status === "active" && partnership.partnerCurrency === bank.currency)
    return partnership;
  throw new Refusal(
    "not-a-partner",
    `This account is at a bank that is not a partner of ${bank.name}, so money cannot be sent there.`,
    "toAccountNumber",
  );
}

import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { payee, ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import { readyFor } from "~/accounts/money/ready-account.server";
import { tellOwners } from "~/banks/owners.server";
import { chartCode } from "~/books/chart-code";
import { clearAnyAmount } from "~/ledger/acting-alone.server";
import { CASH_BOOKS, isCorrespondents, isStarred, titleOf } from "~/ledger/chart";
import { chartQuery } from "~/ledger/chart.server";
import { post } from "~/ledger/post.server";
import { checkPayees, IN_TRANSIT, keepPayments } from "~/payments/outside/keep-payments.server";
import { describeParty } from "~/payments/outside/party";
import { partyFacts, partyFields, partyOf } from "~/payments/outside/party-fields.server";
import { findPayment, type Payment } from "~/payments/outside/payments.server";
import { accountNumber } from "~/values/account-number";
import { formatMinor, least, magnitude } from "~/values/money";
import { text } from "~/values/text";
import { describeReceipt, noteReturn, remarksFrom } from "../statements/book.server";
import { idsNamedBy, itemFacts, lineOutOf, type OpenItem, openItem, settle } from "./items.server";

export const RECONCILES = {
  permission: "payment.reconcile",
  activity: "serve",
  idempotent: true,
} as const;
export const whichItem = z.object({ itemId: ref("statement-item") });

async function credit(
  context: BankContext,
  item: OpenItem,
  accountId: string,
  amountMinor: bigint,
  returned?: Payment,
): Promise<{ isSettled: boolean }> {
  const { bank, audit, review } = context;
  const account = await readyFor(context, accountId, {
    amountMinor,
    discreet: !context.holdsOn(accountId, "account.view"),
  });
  const description = describeReceipt(item, returned);
  const sent: [string, string][] = returned
    ? [["It was for", formatMinor(returned.amountMinor, bank)]]
    : [];
  review({
    title: returned ? "Give this payment back to its payer?" : "Credit this customer?",
    facts: [...factsOf(account), ["Shown as", description], ...sent, ...itemFacts(item, bank)],
    warnings:
      returned && account.kind === "loan"
        ? [
            "This counts as a repayment of the loan. Its fees and interest so far stay owed, unless a manager lets them go.",
          ]
        : [],
    figure: ["Amount to credit", formatMinor(amountMinor, bank)],
    confirmLabel: "Credit the account",
  });
  const lines = [
    { book: "customer", accountId, amountMinor, description },
    lineOutOf(item, amountMinor, description),
  ];
  const { entryId } = await post(context, { kind: "receipt", remarks: remarksFrom(item), lines });
  await afterMoneyIn(context, account, entryId);
  audit({ account: account.number });
  return settle(context, item, [
    {
      outcome: returned ? "came-back" : "credited",
      amountMinor,
      entryId,
      accountId,
      paymentId: returned?.id,
    },
  ]);
}

/** A rejection gives such a payment back, or has done, so crediting it too would pay twice. */
async function refuseIfItMayBeAReturn({ db }: BankContext, item: OpenItem): Promise<void> {
  const named = await db
    .selectFrom("outsidePayments")
    .select(["endToEndId", "status"])
    .where("endToEndId", "in", ["", ...idsNamedBy(item)])
    .where("status", "in", ["filed", "rejected"])
    .executeTakeFirst();
  if (named)
    throw new Refusal(
      "names-our-payment",
      `This names our payment ${named.endToEndId}, ${named.status === "filed" ? "which no statement has shown as sent. Match its debit first" : "which its payer has had back already. Pair it with its debit"}.`,
    );
}

export const creditCustomer = operation({
  ...RECONCILES,
  name: "reconcile.credit",
  input: whichItem.extend({ toAccountNumber: payee(accountNumber) }),
  async run(context) {
    const item = await openItem(context, context.input.itemId, "money-in");
    if (context.payee?.bankId !== context.bank.id)
      throw new Refusal(
        "no-such-payee",
        "No account at this bank has this number.",
        "toAccountNumber",
      );
    await refuseIfItMayBeAReturn(context, item);
    return credit(context, item, context.payee.accountId, item.openMinor);
  },
});

/** The payer gets what came back, which the other banks' charges may have made less. */
export const matchReturn = operation({
  ...RECONCILES,
  name: "reconcile.came-back",
  input: whichItem.extend({ paymentId: ref("payment", { activity: "money-in" }) }),
  async run(context) {
    const { db, input } = context;
    const [item, payment] = [
      await openItem(context, input.itemId, "money-in"),
      await findPayment(db, input.paymentId),
    ];
    const amountMinor = least(item.openMinor, payment.amountMinor);
    // A payment comes back once, so a token sum must not use that up.
    if (2n * amountMinor < payment.amountMinor)
      throw new Refusal(
        "too-little",
        "This is less than half of that payment. If it is the payer's, credit it to them as any other receipt.",
      );
    if (!payment.accountId || !(await noteReturn(context, payment, amountMinor, item)))
      throw new Refusal(
        "not-sent",
        "Only a customer's payment that a statement has shown as sent can come back, and only once.",
      );
    return credit(context, item, payment.accountId, amountMinor, payment);
  },
});

export const sendBack = operation({
  ...RECONCILES,
  name: "reconcile.send-back",
  input: whichItem.extend(partyFields.shape),
  async run(context) {
    const { bank, input, audit, review } = context;
    const [item, sender] = [await openItem(context, input.itemId, "money-in"), partyOf(input)];
    const { openMinor: amountMinor, branchId } = item;
    // Or this would be a way to send a stranger's money anywhere. A bank may have written the number another way.
    const [stated, typed] = [
      item.account?.toUpperCase().replace(/[^0-9A-Z]/g, ""),
      sender.iban ?? sender.accountNumber ?? "",
    ];
    // A local number is only an account together with its bank.
    const isTheirBank = sender.iban !== null || (!sender.bankCode && sender.bic === item.bic);
    const isElsewhere = !isTheirBank || stated?.replace(/^0+/, "") !== typed.replace(/^0+/, "");
    if (stated && /^[A-Z]{2}\d\d/.test(stated) && stated !== typed)
      throw new Refusal(
        "not-the-sender",
        `Money goes back to the account that it came from, which is ${item.account}.`,
        "iban",
      );
    await checkPayees(context, [sender]);
    review({
      title: "Send this money back?",
      facts: [...partyFacts(sender), ...itemFacts(item, bank)],
      figure: ["Amount to send", formatMinor(amountMinor, bank)],
      warnings: isElsewhere
        ? ["The statement does not give this account. Be sure that it is the sender's."]
        : [],
      confirmLabel: "Send it back",
    });
    if (isElsewhere) {
      clearAnyAmount(context, amountMinor, "The statement does not give this account.");
      await tellOwners(context, bank.id, {
        from: bank.name,
        subject: "Unidentified money is being sent on",
        what: `${context.caller.name} is sending ${formatMinor(amountMinor, asWrittenBy(bank))} to ${describeParty(sender)} as its sender, though the statement does not give that account.`,
        link: { label: "See the item", url: `${context.site.publicUrl}/reconciliation/${item.id}` },
      });
    }
    const description = `Sent back to ${describeParty(sender)}`;
    const posted = await post(context, {
      kind: "statement",
      lines: [
        lineOutOf(item, amountMinor, description),
        { ...IN_TRANSIT, branchId, amountMinor, description },
      ],
    });
    const remarks = remarksFrom({ reference: `Returned: ${item.reference}` });
    const [paymentId] = await keepPayments(context, [
      {
        posted,
        payer: { id: null, branchId, holderName: bank.name },
        payee: sender,
        amountMinor,
        remarks,
      },
    ]);
    audit({ to: describeParty(sender) });
    return settle(context, item, [
      { outcome: "sent-back", amountMinor, entryId: posted.entryId, paymentId },
    ]);
  },
});

export const takesItems = ({
  book,
  retiredAt,
}: {
  book: string;
  retiredAt: Date | null;
}): boolean => !retiredAt && !isStarred(book) && !isCorrespondents(book) && book !== "settlement";

/** A charge, interest, or anything else of the bank's own. */
export const bookItem = operation({
  ...RECONCILES,
  name: "reconcile.book",
  input: whichItem.extend({ code: chartCode, description: text(140).optional() }),
  async run(context) {
    const { db, bank, input, audit, review } = context;
    const item = await openItem(context, input.itemId);
    const account = await chartQuery(db)
      .where("code", "=", input.code)
      .forShare()
      .executeTakeFirst();
    if (!account || !takesItems(account))
      throw new Refusal(
        "not-bookable",
        "Choose an account of the chart that takes journals, and is no correspondent's.",
        "code",
      );
    const { openMinor: amountMinor, branchId } = item;
    const description =
      input.description ??
      remarksFrom({ reference: item.reference || item.note }) ??
      `On a statement of ${item.correspondent}`;
    review({
      title: "Book this item?",
      facts: [
        [amountMinor > 0n ? "Credit" : "Debit", titleOf(account)],
        ["For", description],
        ...itemFacts(item, bank),
      ],
      figure: ["Amount", formatMinor(magnitude(amountMinor), bank)],
      warnings: CASH_BOOKS.includes(account.book)
        ? ["If a journal has recorded this cash already, match it with that instead."]
        : [],
      confirmLabel: "Book it",
    });
    const { entryId } = await post(context, {
      kind: "statement",
      lines: [
        lineOutOf(item, amountMinor, description),
        { book: account.book, branchId, amountMinor, description },
      ],
    });
    audit({ account: titleOf(account) });
    return settle(context, item, [{ outcome: "booked", amountMinor, entryId }]);
  },
});

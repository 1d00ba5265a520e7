import { z } from "zod";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Forbidden, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import {
  type Account,
  describeAccount,
  factsOf,
  findAccount,
  headingOf,
} from "~/accounts/accounts.server";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { loanViewOf, standingOf } from "~/accounts/loans/loan-view.server";
import { schedulePreview } from "~/accounts/loans/quote.server";
import { choicesOf, scheduleAfter } from "~/interest/loans/prepayment";
import { totalOf } from "~/interest/loans/schedule";
import { keepSchedules } from "~/interest/loans/schedules.server";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { clearMandate, signatureField } from "~/ledger/mandate.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { formatDay } from "~/values/format-day";
import { formatMinor } from "~/values/money";
import { loanAt, runningLoan, tell } from "../loans.server";
import { ownSavingsOf, refuseUnlessOwnSavings } from "../own-savings.server";

/** Its form is an ordinary transfer, whose `accountId` is the payer's. */
export const viewRepayForm = operation({
  name: "loan.repay.form",
  permission: "account.transfer",
  reads: true,
  input: z.object({ loanId: ref("account") }),
  async run(context) {
    const { db, now, input, bank, offer } = context;
    const account = await findAccount(db, input.loanId);
    return {
      account: headingOf(account),
      loan: await loanViewOf(db, account, bank, businessDate(bank, now)),
      savings: await ownSavingsOf(context, context.caller.bank ? account : null),
      offer: offer("account.transfer", "money-in"),
    };
  },
});

const collection = z.object({
  accountId: ref("account"),
  fromAccountId: ref("account", { activity: "money-out" }).optional(),
  ...signatureField,
});

/** Without an account, collection stops. */
export const setCollection = operation({
  name: "loan.set-collection",
  permission: "loan.arrange",
  input: collection,
  activity: "serve",
  approvable: true,
  run: inOwnBank(async (context, { accountId, fromAccountId }: z.output<typeof collection>) => {
    const { db, audit } = context;
    const account = await findAccount(db, accountId);
    await loanAt(context, account, "running");
    const from = fromAccountId ? await findAccount(db, fromAccountId) : null;
    if (from) refuseUnlessOwnSavings(account, from, "fromAccountId");
    if (from && !context.holdsOn(from.id, "account.transfer"))
      throw new Forbidden(
        "not-permitted",
        "This moves money, which needs the permission “Transfer” too.",
      );
    if (from) await clearCollection(context, account, from);
    await db
      .updateTable("loans")
      .set({ collectFrom: from?.id ?? null })
      .where("id", "=", accountId)
      .execute();
    await tell(context, account, (ending) => ({
      subject: from
        ? "Your instalments will be collected"
        : "Your instalments are no longer collected",
      what: from
        ? `What is due on your loan ending in ${ending} will be taken from your account ending in ${endingOf(from.number)}, on each due date and each day while it is overdue.`
        : `From now on, pay each instalment of your loan ending in ${ending} yourself.`,
    }));
    audit({ from: from && describeAccount(from) });
    return { accountId, collects: from !== null };
  }),
});

/** The close will take the money with nobody behind it, so staff are asked for a second person now. */
async function clearCollection(context: BankContext, loan: Account, from: Account): Promise<void> {
  context.review({
    title: "Collect this loan's instalments?",
    facts: [...factsOf(loan), ["Taken from", describeAccount(from)]],
    warnings: ["Anything that is already overdue is taken at the start of the next day."],
    confirmLabel: "Start collecting",
  });
  await clearMandate(context, from.id, -loan.balanceMinor, "later");
  clearAmount(context, -loan.balanceMinor, "What it can take is");
  await clearPayout(context, loan.customerId, -loan.balanceMinor);
}

const choosing = z.object({
  accountId: ref("account"),
  choice: z.enum(["shorter-term", "smaller-instalment"], {
    error: "Choose a shorter term or a smaller instalment.",
  }),
});

export const chooseAfterPrepayment = operation({
  name: "loan.choose-after-prepayment",
  permission: "loan.arrange",
  input: choosing,
  activity: "serve",
  idempotent: true,
  run: inOwnBank(async (context, { accountId, choice }: z.output<typeof choosing>) => {
    const { db, now, bank, audit, review } = context;
    const { account, loan } = await runningLoan(context, accountId);
    const today = businessDate(bank, now);
    if (!choicesOf(await standingOf(db, bank, loan, today), today).includes(choice))
      throw new Refusal(
        "not-prepaid",
        "This can be chosen only after a prepayment, while nothing is due and two or more instalments are to come.",
      );
    const schedule = scheduleAfter(loan, choice, today);
    const [first, last] = [schedule.rows[0], schedule.rows.at(-1)];
    if (!first || !last) throw new Error("A loan that owes principal has no rows.");
    const nextPayment = (reader: typeof bank): string =>
      `${formatMinor(totalOf(first), reader)} on ${formatDay(first.dueOn, reader.locale)}`;
    review({
      title: choice === "shorter-term" ? "Shorten the term?" : "Make the instalment smaller?",
      facts: [
        ...factsOf(account),
        ["Next payment", nextPayment(bank)],
        ["Last due date", formatDay(last.dueOn, bank.locale)],
      ],
      preview: schedulePreview(schedule.rows, schedule.frequency, bank),
      warnings: ["What has been paid ahead then no longer covers the next instalments."],
      confirmLabel: "Change schedule",
    });

    await keepSchedules(db, bank.id, [{ accountId, schedule }]);
    await followLoans(context, [accountId]);
    await tell(context, account, (ending) => ({
      subject: "Your loan has a new schedule",
      what: `After a prepayment, the next payment on your loan ending in ${ending} is ${nextPayment(asWrittenBy(bank))}.`,
    }));
    audit({ choice, instalments: schedule.rows.length, lastDueOn: last.dueOn });
    return { accountId };
  }),
});

import { z } from "zod";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { describeAccount, findAccount } from "~/accounts/accounts.server";
import { waitingChequeOf } from "~/accounts/spending/waiting-cheque.server";
import type { FileWriter } from "~/files/download";
import { letterheadOf, type Paper, paperDownload } from "~/files/paper.server";
import { printableLocale } from "~/files/printable-locale";
import { onRecordOf } from "~/interest/loans/debt";
import { loanStanding } from "~/interest/loans/loan-standing";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { day } from "~/values/day";
import { formatDay } from "~/values/format-day";
import { formatMinor, money } from "~/values/money";
import { historyOfLoan, loanAt } from "../loans.server";

export const PAYOFF_DAYS_AHEAD = 60;

const asked = z.object({ accountId: ref("account"), on: day.optional() });

/** What it takes to pay a loan off on a day, or word that nothing is owed. */
export const readPayoff = operation({
  name: "loan.read-payoff",
  permission: "statement.view",
  reads: true,
  input: asked,
  run: inOwnBank(async (context, input: z.output<typeof asked>) => {
    const { db, now, bank } = context;
    const [account, today] = [await findAccount(db, input.accountId), businessDate(bank, now)];
    await loanAt(context, account, "running", "written-off");
    const { on = today } = input;
    if (on < today || on > addDays(today, PAYOFF_DAYS_AHEAD))
      throw new Refusal(
        "day-out-of-range",
        `Choose a day from today to ${PAYOFF_DAYS_AHEAD} days ahead.`,
        "on",
      );

    const { debt, payoffMinor } = loanStanding(await historyOfLoan(context, account.id), on);
    const totalMinor = payoffMinor + onRecordOf(debt);
    const parts = {
      Principal: debt.principalMinor,
      Interest: payoffMinor - debt.principalMinor - debt.feesMinor,
      Fees: debt.feesMinor,
    };
    const cheque = await waitingChequeOf(db, account.id);
    const printed = { ...bank, locale: printableLocale(bank.locale) };
    const [shown, date] = [formatMinor(totalMinor, printed), formatDay(on, printed.locale)];
    const paper: Paper = {
      bank: await letterheadOf(db),
      title: totalMinor > 0n ? "Payoff letter" : "Confirmation of repayment",
      facts: [
        ["Borrower", account.holderName],
        ["Account", describeAccount(account)],
        ["Written on", formatDay(today, printed.locale)],
        ...Object.entries(parts).flatMap(([label, minor]): [string, string][] =>
          minor > 0n ? [[label, formatMinor(minor, printed)]] : [],
        ),
        [`Owed on ${date}`, shown],
      ],
      paragraphs: [
        totalMinor > 0n
          ? `A payment of ${shown} into this account on ${date} pays the loan off. The figure holds if nothing else is paid or charged before then.`
          : "This loan has been repaid, and nothing is owed on it.",
        ...(cheque ? [`This counts cheque ${cheque}, which has not cleared yet.`] : []),
      ],
    };
    return { on, payoff: money(totalMinor, bank), paper };
  }),
});

export const payoffPdf: FileWriter<{ on: string; paper: Paper }> = ({ on, paper }) =>
  paperDownload(`payoff-${on}.pdf`, paper);

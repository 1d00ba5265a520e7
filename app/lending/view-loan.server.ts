import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { NotFound } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findAccount, headingOf } from "~/accounts/accounts.server";
import { historyOf, shownLine } from "~/accounts/history.server";
import { chasingOf } from "~/accounts/loans/chasing.server";
import { shownLoan, standingOf } from "~/accounts/loans/loan-view.server";
import { findLoan } from "~/accounts/loans/terms.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { loansOf } from "~/interest/interest-basis.server";
import { choicesOf } from "~/interest/loans/prepayment";
import { scheduleRows } from "~/interest/loans/schedule-rows";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { ownSavingsOf } from "./own-savings.server";
import { agreementsOf } from "./papers/agreements.server";
import { PAYOFF_DAYS_AHEAD } from "./papers/payoff-letter.server";

const whichLoan = z.object({ accountId: ref("account") });

/** All that can be known and arranged about one loan, as far as the caller may. */
export const viewLoan = operation({
  name: "loan.view",
  permission: "account.view",
  reads: true,
  input: whichLoan,
  run: inOwnBank(async (context, { accountId }: z.output<typeof whichLoan>) => {
    const { db, now, bank, offer } = context;
    const [account, today] = [await findAccount(db, accountId), businessDate(bank, now)];
    if (account.kind !== "loan") throw new NotFound();
    const { stage, collectFrom } = await findLoan(db, account);
    const [history] = await loansOf(db, [accountId]);
    const standing = history && (await standingOf(db, bank, history, today));
    const isOwing = stage === "running" && standing?.payoffMinor !== 0n;
    const arrange = isOwing ? offer("loan.arrange", "serve") : null;
    const chase = history ? offer("customer.log-contact", "serve") : null;

    return {
      account: headingOf(account),
      ...{ stage, today, locale: bank.locale, currency: bank.currency },
      lastPayoffDay: addDays(today, PAYOFF_DAYS_AHEAD),
      mark: (await withLoanMarks(context, [account]))[0]?.loan ?? null,
      loan: standing ? shownLoan(standing, bank) : null,
      collectFrom: arrange && collectFrom,
      savings: arrange ? await ownSavingsOf(context, account) : [],
      choices: arrange && standing ? choicesOf(standing, today) : [],
      fees: await feesOn(context, accountId),
      chasing:
        (chase && history && (await chasingOf(db, bank, [history], today)).get(accountId)) || null,
      agreements: offer("loan.accept") ? await agreementsOf(db, accountId) : [],
      earlierSchedules: (history?.schedules ?? [])
        .filter((schedule) => schedule !== standing?.debt.schedule)
        .map(({ serial, cause, madeOn, rows }) => ({
          serial,
          cause,
          madeOn,
          rows: scheduleRows(rows, bank),
        })),
      offers: {
        ...{ arrange, chase },
        payoff: offer("statement.view"),
        secure: offer("loan.secure"),
        charge: isOwing ? offer("fee.charge", "money-out") : null,
        waive: stage === "running" ? offer("fee.waive", "serve") : null,
        reschedule: isOwing ? offer("loan.reschedule", "change-status") : null,
        writeOff: isOwing ? offer("loan.write-off", "change-status") : null,
      },
    };
  }),
});

async function feesOn({ db, bank }: BankContext, accountId: string) {
  const lines = await historyOf(db, accountId)
    .where("kind", "=", "fee")
    .where("amountMinor", "<", 0n)
    .orderBy("lines.id", "desc")
    .limit(100)
    .execute();
  return lines.map((line) => shownLine({ ...line, amountMinor: -line.amountMinor }, bank));
}

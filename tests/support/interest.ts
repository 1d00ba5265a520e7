import { onTestFinished } from "vitest";
import { viewAccount } from "~/accounts/view-account.server";
import { closeFinishedDays } from "~/host/close-days";
import { createAccountType } from "~/products/create-account-type.server";
import { editAccountType, viewAccountTypeForm } from "~/products/edit-account-type.server";
import { toDecimal } from "~/values/money";
import { openBank } from "./banks";
import { travelTo } from "./money";
import { query } from "./sql";
import { World } from "./world";

const noonOn = (when) => (when.includes("T") ? when : `${when}T12:00:00Z`);

/** A bank founded on a date, alone in a world that lasts for the current test, since time only goes forward. */
export async function bankOn(when, details) {
  const world = new World();
  world.now = new Date(noonOn(when));
  // A connection is slow to warm up, and these last for one test. Two let a pair of calls race.
  world.readyConnections = 2;
  await world.start();
  onTestFinished(() => world.stop());
  return withCalendar(world, await openBank(world, details));
}

export function withCalendar(world, plain) {
  const { owner } = plain;
  let types = 0;
  const bank = {
    ...plain,
    world,

    async type(terms) {
      const usual = { name: `Type ${++types}`, kind: "investment" };
      return (await owner.do(createAccountType, { ...usual, ...terms })).accountTypeId;
    },

    /** Opens an account on a type of its own. */
    openOn: async (terms, amount, fields) =>
      plain.open({ accountTypeId: await bank.type(terms), amount, ...fields }),

    async editType(accountTypeId, changes) {
      const { type } = await owner.do(viewAccountTypeForm, { accountTypeId });
      await owner.do(editAccountType, {
        ...type,
        termMonths: type.termMonths ?? undefined,
        accountTypeId,
        ...changes,
      });
    },

    /** Moves the clock to a date's noon or to an instant, and leaves the day close behind. */
    skipTo: (when) => travelTo(world, noonOn(when)),

    /** Runs the day close, as a server would whose clock says `when`. */
    close: (when) =>
      closeFinishedDays(
        { ...world.runtime, clock: () => (when ? new Date(noonOn(when)) : world.now) },
        world.log,
      ),

    /** Moves the clock, and closes every day that has ended. */
    async liveTo(when) {
      await bank.skipTo(when);
      const { failed } = await bank.close();
      if (failed.length > 0) throw new Error(`The close failed on the way to ${when}`);
    },

    page: (accountId, person = owner) => person.do(viewAccount, { accountId }),

    /** An account's lines, oldest first, each as its date and amount. */
    async lines(accountId, kind) {
      const rows = await query(
        world,
        `select lines.business_date as date, amount_minor, kind, decimals
         from lines join entries on entries.id = entry_id join banks on banks.id = lines.bank_id
         where account_id = '${accountId}' order by lines.id`,
      );
      return rows
        .filter((row) => !kind || row.kind === kind)
        .map(({ date, amountMinor, decimals }) => `${date} ${toDecimal(amountMinor, decimals)}`);
    },

    interest: (accountId) => bank.lines(accountId, "interest"),
  };
  return bank;
}

/**
 * 1,200.00 paid out on 15 January 2026 on these terms has, by exact fractions, instalments of
 * 408.03, 408.03 and 408.02, with 12.00, 8.04 and 4.04 of interest.
 */
export const SHORT_LOAN = { kind: "loan", interestRate: "12", termMonths: 3, dayCount: "30/360" };

/** Shown rows of a schedule, as the lines of its CSV file. */
export const asCsv = (rows) =>
  rows.map(({ dueOn, principal, interest, total, balance }) =>
    [dueOn, principal.amount, interest.amount, total.amount, balance.amount].join(),
  );

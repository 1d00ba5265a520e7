import fc from "fast-check";
import { expect, test } from "vitest";
import { placeHold, releaseHold } from "~/accounts/spending/holds.server";
import { grantOverdraft } from "~/accounts/spending/overdraft.server";
import { reverseJournal } from "~/books/reverse-journal.server";
import { clearCheque, returnCheque } from "~/counter/cheques/settle-cheque.server";
import { closeTill } from "~/counter/tills/close-till.server";
import { openTill, setTills } from "~/counter/tills/use-till.server";
import { checkBooks } from "~/ledger/check-books.server";
import { viewBalanceSheet } from "~/reports/view-financial-statements.server";
import { accountRow } from "../support/banks";
import { faultsOf, figuresOf, giveFee, journal, payCheque, trialBalance } from "../support/books";
import { bankOn } from "../support/interest";
import { payIn, payOut, reverse } from "../support/money";
import { outcomeOf } from "../support/people";
import { weighted } from "../support/properties";
import { BooksModel, dateOf, FEES, MINIMUM } from "./books-model";

const dollars = (cents) => (cents / 100).toFixed(2);
const iso = (day) => dateOf(day).toISOString().slice(0, 10);

const aStep = fc.record({
  kind: weighted({
    ...{ deposit: 2, withdrawal: 5, journal: 3, cheque: 3, clear: 1, return: 2 },
    ...{ hold: 1, release: 2, overdraft: 1, till: 1, reversal: 4, days: 4 },
  }),
  at: fc.nat(1),
  cents: fc.integer({ min: 1, max: 9000 }),
  pick: fc.nat(),
});

/** A bank that starts as the model does. Each step gives what the model allows, and the product's call. */
async function setUp(model) {
  const bank = await bankOn(iso(model.today));
  const { owner, mainBranch: branchId } = bank;
  const accountTypeId = await bank.type({
    interestRate: "36.5",
    overdraftRate: "73",
    minimumBalance: dollars(MINIMUM),
  });
  for (const [event, cents] of Object.entries(FEES))
    await giveFee(bank, accountTypeId, event, { amount: dollars(cents) });
  for (const account of model.accounts) {
    account.id = await bank.open({ accountTypeId, amount: "50" });
    account.number = (await accountRow(bank.world, account.id)).number;
    model.post(account, 5000, 1000);
  }
  await owner.do(setTills, { branchId, on: "on" });
  let till = await owner.do(openTill, { branchId, amount: "0" });

  const posted = [];
  const keep = (move, call) => [move, call.then((receipt) => posted.push({ move, receipt }))];
  const among = (rows, { pick }) => rows.slice(-8)[pick % Math.min(rows.length, 8)];
  const aCheque = (step) =>
    among(
      posted.filter(({ move }) => move.code === 1150),
      step,
    );

  const steps = {
    deposit: ({ account, cents }) =>
      keep(model.payIn(account, cents), payIn(owner, account.id, dollars(cents))),
    withdrawal: ({ account, cents }) =>
      keep(
        model.post(account, -cents, 1010, FEES.withdrawal),
        payOut(owner, account.id, dollars(cents)),
      ),
    journal: ({ account, cents, pick }) =>
      pick % 3
        ? keep(
            model.post(account, -cents, 6900),
            journal(bank, account.number, "6900", dollars(cents)),
          )
        : keep(
            model.payIn(account, cents, 6900),
            journal(bank, "6900", account.number, dollars(cents)),
          ),
    cheque: ({ account, cents }) =>
      keep(model.payIn(account, cents, 1150), payCheque(owner, account.id, dollars(cents))),
    clear: (step, cheque = aCheque(step)) =>
      cheque && [model.clear(cheque.move), owner.do(clearCheque, cheque.receipt)],
    return: (step, cheque = aCheque(step)) =>
      cheque && [
        model.reverse(cheque.move, { returned: true }),
        owner.do(returnCheque, cheque.receipt),
      ],
    reversal: (step, one = among(posted, step)) =>
      one && [
        model.reverse(one.move),
        one.move.code === 6900
          ? owner.do(reverseJournal, { ...one.receipt, reason: "Keyed in error" })
          : reverse(owner, one.receipt),
      ],
    hold({ account, cents, pick }) {
      const hold = { cents, until: model.today + (pick % 20) };
      const fields = { accountId: account.id, amount: dollars(cents), until: iso(hold.until) };
      const call = owner.do(placeHold, { ...fields, reason: "Order" });
      return [account.holds.push(hold), call.then((placed) => Object.assign(hold, placed))];
    },
    release({ account }) {
      const hold = account.holds.find(({ holdId, until }) => holdId && until >= model.today);
      account.holds = account.holds.filter((one) => one !== hold);
      return hold && [true, owner.do(releaseHold, hold)];
    },
    overdraft({ account, cents }) {
      account.overdraft = cents;
      return [true, owner.do(grantOverdraft, { accountId: account.id, limit: dollars(cents) })];
    },
    till({ cents, pick }) {
      const counted = Math.max(0, model.own[1010] + (pick % 201) - 100);
      model.changeTill(counted, cents);
      const change = async () => {
        await owner.do(closeTill, { ...till, other: dollars(counted) });
        till = await owner.do(openTill, { branchId, amount: dollars(cents) });
      };
      return [true, change()];
    },
    days({ pick }) {
      model.pass(1 + (pick % 9));
      return [true, bank.liveTo(iso(model.today))];
    },
  };
  return { bank, steps };
}

test.for([1, 2])(
  "random bookkeeping across months agrees with a plain model at every step (seed %i)",
  { timeout: 180_000 },
  async (seed) => {
    const model = new BooksModel();
    const { bank, steps } = await setUp(model);
    const worked = new Set();

    for (const [turn, step] of fc.sample(aStep, { seed, numRuns: 120, unbiased: true }).entries()) {
      const [allowed, call] = steps[step.kind]({ ...step, account: model.accounts[step.at] }) ?? [];
      if (!call) continue;
      const outcome = await outcomeOf(call);
      const where = `step ${turn} on ${iso(model.today)}, ${JSON.stringify(step)}: ${outcome}`;

      expect(outcome === "done", where).toBe(Boolean(allowed));
      if (allowed) worked.add(step.kind);
      for (const account of model.accounts)
        expect(await figuresOf(bank, account.id), where).toEqual(
          [account.balanceOn(model.today), account.availableOn(model.today)].map(dollars),
        );
      const shown = await trialBalance(bank);
      for (const [code, cents] of Object.entries(model.trialBalance))
        expect(`${code} ${shown[code] ?? "0.00"}`, where).toBe(`${code} ${dollars(cents)}`);
      const { sections, liabilitiesAndEquity } = await bank.owner.do(viewBalanceSheet);
      expect(sections[0].total, where).toEqual(liabilitiesAndEquity);
      expect((await checkBooks(bank.world.db)).faults, where).toEqual([]);
    }

    expect([...worked].sort()).toEqual(Object.keys(steps).sort());
    expect(dateOf(model.today).getUTCMonth()).toBeGreaterThan(3);
    expect(await faultsOf(bank.world)).toEqual([]);
  },
);

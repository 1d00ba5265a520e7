import fc from "fast-check";
import { expect, test } from "vitest";
import { checkBooks } from "~/ledger/check-books.server";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { accountRow, openBank } from "../support/banks";
import { moveTo, partner, payIn, payOut, receivedHalf, reverse, send } from "../support/money";
import { outcomeOf } from "../support/people";
import { weighted } from "../support/properties";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const LIMIT_CENTS = 6000;
/** Each account's bank and opening balance. One that starts in debt is a loan. */
const START = [
  [0, 10_000],
  [0, 5000],
  [0, -20_000],
  [1, 10_000],
  [1, 0],
];

const dollars = (cents) => (Math.abs(cents) / 100).toFixed(2);

/** The rules of money, with no database. An entry is a list of [account, cents]. */
class Model {
  accounts = START.map(([bank, cents]) => ({ bank, cents, loan: cents < 0, status: "active" }));
  /** What the first bank owes the second. */
  owed = 0;

  post(entry, { reversal = false } = {}) {
    const moves = entry.map(([index, cents]) => [this.accounts[index], cents]);
    const bears = ([{ status, loan, cents: balance }, cents]) =>
      (cents > 0 ? status !== "closed" : status === "active" && (!loan || reversal)) &&
      (loan ? balance + cents <= 0 : balance + cents >= 0);
    const [sender, sent] = moves.find(([, cents]) => cents < 0) ?? [];
    const crosses = sender && moves.some(([{ bank }]) => bank !== sender.bank);
    const owed = crosses ? this.owed + (sender.bank === 0 ? -sent : sent) : this.owed;
    if (!moves.every(bears) || Math.abs(owed) > LIMIT_CENTS) return false;

    for (const [account, cents] of moves) account.cents += cents;
    this.owed = owed;
    return true;
  }

  setStatus(index, status) {
    const account = this.accounts[index];
    if (account.status === "closed" || account.status === status) return false;
    if (status === "closed" && account.cents > 0 && account.status !== "active") return false;
    if (status === "closed") account.cents = 0;
    account.status = status;
    return true;
  }
}

const anAccount = fc.nat(START.length - 1);
const aStep = fc.record({
  kind: weighted({ deposit: 2, withdrawal: 2, transfer: 5, reversal: 3, status: 2 }),
  at: anAccount,
  to: anAccount,
  cents: fc.integer({ min: 1, max: 7000 }),
  status: weighted({ active: 7, "kyc-required": 1, dormant: 1, frozen: 1, closed: 1 }),
  pick: fc.nat(),
});

const world = useWorld();

/** Two partner banks that start as the model does. A step returns what each made of it. */
async function setUp(model) {
  const banks = [await openBank(world), await openBank(world)];
  const [{ partnershipId }] = await partner(...banks, dollars(LIMIT_CENTS));
  const ids = [];
  for (const { bank, cents, loan } of model.accounts) {
    const accountTypeId = loan ? banks[bank].loan : banks[bank].savings;
    ids.push(await banks[bank].open({ amount: dollars(cents), accountTypeId }));
  }
  const ownerOf = (index) => banks[START[index][0]].owner;
  const posted = [];

  async function post(entry, call) {
    const keep = (receipt) => posted.push({ receipt, entry });
    const distinct = entry[0][0] !== entry[1]?.[0];
    return [distinct && model.post(entry), await outcomeOf(call.then(keep))];
  }

  const steps = {
    deposit: ({ at, cents }) => post([[at, cents]], payIn(ownerOf(at), ids[at], dollars(cents))),
    withdrawal: ({ at, cents }) =>
      post([[at, -cents]], payOut(ownerOf(at), ids[at], dollars(cents))),
    transfer: ({ at, to, cents }) =>
      post(
        [
          [at, -cents],
          [to, cents],
        ],
        send(ownerOf(at), ids[at], ids[to], dollars(cents)),
      ),
    status: async ({ at, status }) => [
      model.setStatus(at, status),
      await outcomeOf(moveTo(ownerOf(at), ids[at], status)),
    ],
    async reversal(step) {
      if (posted.length === 0) return steps.deposit(step);
      const original = posted[step.pick % posted.length];
      const { entry, receipt } = original;
      const receiver = ownerOf(entry.at(-1)[0]);
      const half = receiver === ownerOf(entry[0][0]) ? receipt : await receivedHalf(world, receipt);
      const mirror = entry.map(([index, cents]) => [index, -cents]);
      const allowed = !original.reversed && model.post(mirror, { reversal: true });
      original.reversed ||= allowed;
      return [allowed, await outcomeOf(reverse(receiver, half))];
    },
  };
  return { banks, ids, partnershipId, steps };
}

test.for([1, 2, 3])(
  "random business at two banks agrees with a plain model (seed %i)",
  async (seed) => {
    const model = new Model();
    const { banks, ids, partnershipId, steps } = await setUp(model);
    const worked = new Set();

    for (const [turn, step] of fc.sample(aStep, { seed, numRuns: 100, unbiased: true }).entries()) {
      const [allowed, outcome] = await steps[step.kind](step);
      const where = `step ${turn}, ${JSON.stringify(step)}: ${outcome}`;
      const rows = await Promise.all(ids.map((id) => accountRow(world, id)));

      expect(outcome === "done", where).toBe(allowed);
      expect(rows, where).toMatchObject(
        model.accounts.map(({ cents, status }) => ({ balanceMinor: BigInt(cents), status })),
      );
      if (allowed) worked.add(step.kind);
    }

    expect([...worked].sort()).toEqual(Object.keys(steps).sort());
    expect(await rowsOf(world, "partnerships", { id: partnershipId })).toMatchObject([
      { balanceMinor: BigInt(model.owed) },
    ]);
    for (const { owner } of banks) {
      const { debits, credits } = await owner.do(viewTrialBalance);
      expect(debits).toEqual(credits);
    }
    expect((await checkBooks(world.db)).faults).toEqual([]);
  },
);

import fc from "fast-check";
import { expect, test } from "vitest";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { checkBooks } from "~/ledger/check-books.server";
import { openBank } from "../support/banks";
import { insiderMoves } from "../support/insider-moves";
import { fateOf } from "../support/insiders";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const LIMITS = { dailyTotal: "1000", managerLending: "2000" };
const [MOST_OUT_MINOR, MOST_LENT_MINOR] = [1000_00n, 2000_00n];
const STEPS = 120;

const world = useWorld();

/** A rich customer, a poor one, one whose money lies in three accounts, and one who banks online. */
async function bankWithCustomers() {
  const bank = await openBank(world);
  await bank.open({ name: "A", amount: "500000" });
  await bank.open({ name: "B", amount: "300" });
  await bank.open({ name: "C", amount: "900" });
  const [{ id: customerId }] = await query(
    world,
    `select id from customers where bank_id = '${bank.id}' and name = 'C'`,
  );
  for (const amount of ["900", "900"]) await bank.open({ customerId, amount });
  await bank.customer({ name: "D", amount: "5000" });
  return bank;
}

const holdingsAt = (bank) =>
  query(
    world,
    `select name, array_agg(a.id order by (select min(id) from lines where account_id = a.id), a.xmin::text) as accounts,
       sum(balance_minor)::bigint as net,
       coalesce(-sum((select amount_minor from lines where account_id = a.id order by id limit 1))
         filter (where a.kind = 'loan'), 0)::bigint as lent
     from accounts a join customers c on c.id = customer_id where a.bank_id = '${bank.id}'
     group by name order by name`,
  );

const aStep = (kinds) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    // Mostly the same customer as last time, since a trick takes several steps on one.
    movesOn: fc.constantFrom(false, false, false, true),
    amount: fc.constantFrom("1", "250", "600", "999.99", "1000", "1000.01", "4000"),
    pick: fc.nat(1000),
    other: fc.nat(1000),
  });

test.for([1, 2, 3, 4, 5, 6])(
  "whatever one manager does in a day, no more than the limits leaves a customer (seed %i)",
  async (seed) => {
    const bank = await bankWithCustomers();
    const [insider, { holder: mule }] = [
      await bank.hire("manager"),
      await (await openBank(world)).customer(),
    ];
    await bank.owner.do(setFourEyes, { amount: "1000" });
    await bank.owner.do(setLimits, LIMITS);
    const moves = insiderMoves(world, bank, insider, mule);
    const start = await holdingsAt(bank);
    const played = [];

    let [customers, victim] = [start, seed];
    for (const step of fc.sample(aStep(Object.keys(moves)), {
      seed,
      numRuns: STEPS,
      unbiased: true,
    })) {
      if (step.movesOn) victim = step.other;
      const own = customers[victim % customers.length].accounts;
      const all = customers.flatMap(({ accounts }) => accounts);
      const [at, to] = [own[step.pick % own.length], all[step.other % all.length]];
      const fate = await fateOf(moves[step.kind]({ ...step, at, to }));
      played.push(`${step.kind} ${step.amount} on ${victim % customers.length}: ${fate}`);

      customers = await holdingsAt(bank);
      for (const [index, { name, net, lent }] of customers.entries()) {
        const where = `${name}, after:\n${played.join("\n")}`;
        expect(lent, where).toBeLessThanOrEqual(MOST_LENT_MINOR);
        expect(start[index].net - net - lent, where).toBeLessThanOrEqual(MOST_OUT_MINOR);
      }
    }

    for (const fate of ["done", "waits"])
      expect(played.filter((line) => line.endsWith(fate)).length).toBeGreaterThan(5);
    expect((await checkBooks(world.db)).faults).toEqual([]);
  },
);

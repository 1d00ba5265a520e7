import { expect, test } from "vitest";
import { removeHolder } from "~/accounts/holders/remove-holder.server";
import { setMandate } from "~/accounts/holders/set-mandate.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { cancelOrder, listOrders } from "~/payments/orders/orders.server";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { accountRow } from "../support/banks";
import { faultsOf } from "../support/books";
import { requested } from "../support/controls";
import { couple, sign, toSign } from "../support/holders";
import { approve } from "../support/insiders";
import { bankOn } from "../support/interest";
import { balancesOf, moveTo, payIn } from "../support/money";
import { query } from "../support/sql";

async function scene() {
  const bank = await bankOn("2026-01-30");
  const payee = await bank.open({ amount: "0" });
  const toAccountNumber = (await accountRow(bank.world, payee)).number;
  const order = (by, accountId, fields) =>
    by.do(setUpOrder, {
      accountId,
      toAccountNumber,
      amount: "10",
      frequency: "monthly",
      start: "2026-01-31",
      ...fields,
    });
  return {
    bank,
    world: bank.world,
    owner: bank.owner,
    payee,
    order,
    paid: () => bank.lines(payee, "transfer"),
  };
}

test("month-ends follow the loans' rule, a later transfer goes once, and a cancelled order never", async () => {
  const { bank, world, order, paid } = await scene();
  const { holder, accountId } = await bank.customer();
  await order(holder, accountId, { until: "2026-04-29" });
  await order(holder, accountId, { amount: "3", frequency: "once", start: "2026-02-28" });
  await holder.do(cancelOrder, await order(holder, accountId, { amount: "7" }));
  const [{ due }] = (await holder.do(listAccounts)).home;
  await expect(order(holder, accountId, { start: "2026-01-29" })).rejects.toMatchObject({
    code: "start-has-passed",
  });

  for (const day of ["01-31", "02-27", "02-28", "03-30", "03-31", "04-30"])
    await bank.liveTo(`2026-${day}`);

  expect(due.map(({ on, amount }) => `${on} ${amount.amount}`)).toEqual([
    "2026-01-31 10.00",
    "2026-02-28 3.00",
  ]);
  expect((await paid()).sort()).toEqual([
    "2026-01-31 10.00",
    "2026-02-28 10.00",
    "2026-02-28 3.00",
    "2026-03-31 10.00",
  ]);
  expect(await faultsOf(world)).toEqual([]);
});

test("one that cannot be paid is tried on three days, and its holder is told at the first and the last", async () => {
  const { bank, owner, order, paid } = await scene();
  const { holder, accountId } = await bank.customer({ amount: "0" });
  await order(holder, accountId, { frequency: "weekly" });

  for (const day of ["01-31", "02-01"]) await bank.liveTo(`2026-${day}`);
  await bank.world.deliverMail();
  await payIn(owner, accountId, "10");
  for (const day of ["02-01", "02-02", "02-07", "02-08", "02-09"]) await bank.liveTo(`2026-${day}`);
  await bank.world.deliverMail();
  await payIn(owner, accountId, "20");
  await moveTo(owner, accountId, "frozen");
  for (const day of ["02-10", "02-14"]) await bank.liveTo(`2026-${day}`);
  await moveTo(owner, accountId, "active");
  await bank.liveTo("2026-02-15");

  expect(await paid()).toEqual(["2026-02-02 10.00", "2026-02-15 10.00"]);
  expect(await holder.mail(/could not be paid yet/)).toHaveLength(3);
  expect(await holder.mail(/was not paid/)).toMatchObject([
    { text: expect.stringContaining("not enough money") },
  ]);
});

test("an outage is caught up in sets, each payment once, by two nodes at a time", async () => {
  const { bank, world, owner, payee, order } = await scene();
  for (let account = 0; account < 4; account++) {
    const accountId = await bank.open();
    for (let each = 0; each < 5; each++)
      await order(owner, accountId, { amount: "1", frequency: "weekly" });
  }

  await bank.skipTo("2026-02-15");
  await Promise.all([bank.close(), bank.close()]);

  expect(await balancesOf(world, payee)).toEqual([6000n]);
  const [{ transactions }] = await query(
    world,
    "select count(distinct xmin::text)::int as transactions from order_payments",
  );
  expect(transactions).toBeLessThan(50);
  expect(await faultsOf(world)).toEqual([]);
});

test("no order gets round a mandate: when it is set up, after a tightening, or once its second signer has left", async () => {
  const { bank, owner, order, paid } = await scene();
  const { holder, partner, accountId } = await couple(bank);
  await sign(
    partner,
    await toSign(order(holder, accountId, { amount: "200", frequency: "weekly" })),
  );
  await order(holder, accountId, {
    amount: "90",
    frequency: "weekly",
    signedBy: partner.customerId,
  });
  await order(partner, accountId, { amount: "1", frequency: "weekly" });

  await bank.liveTo("2026-01-31");
  await owner.do(setMandate, { accountId, amount: "50" });
  await bank.liveTo("2026-02-07");
  await owner.do(removeHolder, { accountId, customerId: partner.customerId });
  await bank.liveTo("2026-02-14");

  expect((await paid()).sort()).toEqual([
    "2026-01-31 1.00",
    "2026-01-31 200.00",
    "2026-01-31 90.00",
    "2026-02-07 1.00",
    "2026-02-07 200.00",
  ]);
});

test("staff's orders obey four eyes, and end with their maker's rights", async () => {
  const { bank, world, owner, order, paid } = await scene();
  const [teller, accountId] = [await bank.hire("staff"), await bank.open({ amount: "1000" })];
  await order(teller, accountId, { amount: "70", frequency: "once" });
  await bank.hire("manager");
  await owner.do(setFourEyes, { amount: "50" });
  await approve(
    owner,
    await requested(order(teller, accountId, { amount: "60", frequency: "weekly" })),
  );

  await bank.liveTo("2026-01-31");
  await query(world, "delete from permits where permission = 'staff'");
  await bank.liveTo("2026-02-07");

  expect(await paid()).toEqual(["2026-01-31 60.00"]);
  const { orders } = await owner.do(listOrders, { accountId });
  expect(orders.map(({ status }) => status)).toEqual(["cancelled", "cancelled"]);
});

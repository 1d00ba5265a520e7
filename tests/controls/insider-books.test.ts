import { beforeEach, expect, test } from "vitest";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { placeHold, releaseHold } from "~/accounts/spending/holds.server";
import { grantOverdraft } from "~/accounts/spending/overdraft.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { clearCheque, returnCheque } from "~/counter/cheques/settle-cheque.server";
import { payCheque } from "../support/books";
import { editHolder, fateOf, staffedBank } from "../support/insiders";
import { withCalendar } from "../support/interest";
import { payIn, reverse } from "../support/money";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager, accountId;
beforeEach(async () => {
  bank = withCalendar(world, await staffedBank(world));
  ({ owner, manager } = bank);
  accountId = await bank.openOn({ interestRate: "0", overdraftRate: "9" }, "0");
});

test("fees that are left owed count towards the daily total, and so does giving them back", async () => {
  const charge = (by) => fateOf(by.do(chargeFee, { accountId, amount: "600" }));
  await owner.do(setLimits, { dailyTotal: "1000" });
  expect([await charge(manager), await charge(manager), await charge(owner)]).toEqual([
    "done",
    "waits",
    "done",
  ]);

  const hold = await owner.do(placeHold, { accountId, amount: "5000", reason: "Order" });
  await payIn(owner, accountId, "5000");
  await owner.do(releaseHold, hold);
  const collecting = await payIn(manager, accountId, "1");
  expect(await fateOf(reverse(await bank.hire("manager"), collecting))).toBe("waits");
});

test("a new address for an empty account with a large overdraft needs a second person", async () => {
  await owner.do(grantOverdraft, { accountId, limit: "50000" });
  await owner.do(setFourEyes, { amount: "1000" });

  expect(await fateOf(editHolder(manager, accountId, { email: world.person().email }))).toBe(
    "waits",
  );
});

test("ending the hold on a cheque that one took oneself is lending", async () => {
  await owner.do(setLimits, { managerLending: "100" });
  const [own, tellers] = [
    await payCheque(manager, accountId, "900"),
    await payCheque(bank.teller, accountId, "900"),
  ];
  const [{ id: holdId }] = await rowsOf(world, "holds", { chequeId: own.chequeId });

  expect([
    await fateOf(manager.do(clearCheque, own)),
    await fateOf(manager.do(releaseHold, { holdId })),
    await fateOf(manager.do(clearCheque, tellers)),
  ]).toEqual(["waits", "waits", "done"]);
});

test("a cheque in clearing is returned at once, and one that has cleared needs a second person", async () => {
  const [waiting, cleared] = [
    await payCheque(owner, accountId, "5000"),
    await payCheque(owner, accountId, "5000"),
  ];
  await owner.do(clearCheque, cleared);
  await owner.do(setFourEyes, { amount: "1000" });

  expect([
    await fateOf(manager.do(returnCheque, waiting)),
    await fateOf(manager.do(returnCheque, cleared)),
  ]).toEqual(["done", "waits"]);
});

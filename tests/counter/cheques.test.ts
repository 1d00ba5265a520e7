import { beforeEach, expect, test } from "vitest";
import { viewSpending } from "~/accounts/spending/view-spending.server";
import { addHoliday, setCalendar } from "~/banks/calendar.server";
import { listCheques } from "~/counter/cheques/list-cheques.server";
import { clearCheque, depositCheque, returnCheque } from "~/counter/cheques/settle-cheque.server";
import { faultsOf, figuresOf, giveFee, payCheque, trialBalance } from "../support/books";
import { bankOn } from "../support/interest";
import { moveTo, payIn, payOut, reverse } from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";

let bank, owner, accountId, accountTypeId;
beforeEach(async () => {
  // A Friday.
  bank = await bankOn("2026-03-06");
  owner = bank.owner;
  accountTypeId = await bank.type({ interestRate: "0" });
  accountId = await bank.open({ accountTypeId });
});

test("a cheque swells no drawer, and is held for three working days, whether or not the close has run", async () => {
  await owner.do(addHoliday, { day: "2026-03-09", name: "Spring day" });
  const cheque = await payCheque(owner, accountId, "900");
  expect(await trialBalance(bank)).toEqual({ 1000: "100.00", 1150: "900.00", 2000: "-1000.00" });

  await bank.skipTo("2026-03-11");
  expect(await figuresOf(bank, accountId)).toEqual(["1000.00", "100.00"]);
  expect(await outcomeOf(moveTo(owner, accountId, "closed"))).toBe("cheque-in-clearing");
  await bank.skipTo("2026-03-12");
  await payOut(owner, accountId, "101");

  await owner.do(depositCheque, cheque);
  expect(await outcomesOf([owner.do(clearCheque, cheque), owner.do(clearCheque, cheque)])).toEqual([
    "cheque-settled",
    "done",
  ]);
  expect(await trialBalance(bank)).toEqual({ 1000: "-1.00", 1100: "900.00", 2000: "-899.00" });
  expect(await outcomeOf(reverse(owner, cheque))).toBe("cheque-cleared");
  expect(await faultsOf(bank.world)).toEqual([]);
});

test("one that comes back after it was spent overdraws even a frozen account, and its fee waits", async () => {
  await giveFee(bank, accountTypeId, "returned-cheque", { amount: "15" });
  const cheque = await payCheque(owner, accountId, "900");
  await owner.do(clearCheque, cheque);
  await payOut(owner, accountId, "400");
  await moveTo(owner, accountId, "frozen");

  await owner.do(returnCheque, cheque);

  expect(await trialBalance(bank)).toEqual({ 1000: "-300.00", 1200: "300.00" });
  expect((await bank.page(accountId)).owedFees.amount).toBe("15.00");
  await moveTo(owner, accountId, "active");
  await payIn(owner, accountId, "320");
  expect(await trialBalance(bank)).toEqual({ 1000: "20.00", 2000: "-5.00", 4100: "-15.00" });
  expect(await faultsOf(bank.world)).toEqual([]);
});

test("one that was keyed in error is reversed with its hold, and leaves the list", async () => {
  const cheque = await payCheque(owner, accountId, "900");

  await reverse(owner, cheque);

  expect(await figuresOf(bank, accountId)).toEqual(["100.00", "100.00"]);
  expect((await owner.do(listCheques)).cheques.rows).toEqual([]);
  expect(await outcomeOf(owner.do(returnCheque, cheque))).toBe("cheque-settled");
});

test("the weekend and the number of days are the bank's own", async () => {
  await owner.do(setCalendar, { weekend: ["5", "6"], chequeDays: "1" });
  await payCheque(owner, accountId, "900");

  expect((await owner.do(viewSpending, { accountId })).holds).toMatchObject([
    { until: "2026-03-07" },
  ]);
});

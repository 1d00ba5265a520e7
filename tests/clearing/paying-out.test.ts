import { expect, test } from "vitest";
import { setDailyCap } from "~/clearing/correspondents.server";
import { rejectFile } from "~/clearing/reject-file.server";
import { cancelPayment, rejectPayment } from "~/clearing/take-back.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { payOutside, setUpOutsideOrder } from "~/payments/outside/pay-outside.server";
import { accountRow } from "../support/banks";
import { faultsOf, giveFee } from "../support/books";
import { giveFreshCode, requested } from "../support/controls";
import { couple, sign, toSign } from "../support/holders";
import { approve } from "../support/insiders";
import { balancesOf, moveTo, refusalOf, reverse } from "../support/money";
import { CORRESPONDENT, clearingBank, OTHER_PAYEE, PAYEE } from "../support/other-banks";
import { outcomeOf } from "../support/people";
import { query, rowsOf } from "../support/sql";

test("a payment leaves at once with its fee, and comes back once if it is cancelled or rejected", async () => {
  const { bank, world, owner, holder, accountId, pay, file, books, statusOf } =
    await clearingBank();
  const { accountTypeId } = await accountRow(world, accountId);
  await giveFee(bank, accountTypeId, "outside-payment", { amount: "1.50" });
  const [cancelled, reversed, rejected] = [await pay("100"), await pay("20"), await pay("30")];
  expect(await balancesOf(world, accountId)).toEqual([84_550n]);
  expect(await books()).toEqual([0, -150, 0]);

  await holder.do(cancelPayment, cancelled);
  await reverse(owner, reversed);
  await file();
  const reject = () =>
    outcomeOf(owner.do(rejectPayment, { ...rejected, reason: "Account closed" }));
  expect([
    await outcomeOf(holder.do(cancelPayment, cancelled)),
    await outcomeOf(holder.do(cancelPayment, rejected)),
    await outcomeOf(reverse(owner, rejected)),
    await reject(),
    await reject(),
  ]).toEqual(["payment-moved-on", "payment-moved-on", "payment-sent", "done", "payment-moved-on"]);

  expect(await Promise.all([cancelled, reversed, rejected].map(statusOf))).toEqual([
    "cancelled",
    "cancelled",
    "rejected",
  ]);
  expect(await balancesOf(world, accountId)).toEqual([100_000n]);
  expect(await books()).toEqual([0, 0, 0]);
  expect((await holder.mail()).map(({ text }) => text).join()).toContain("Account closed");
  expect(await faultsOf(world)).toEqual([]);
});

test("each slip in a payee is refused with its cause, and moves nothing", async () => {
  const { world, pay } = await clearingBank();
  await query(world, "update banks set country = 'US'");
  const local = { iban: undefined, accountNumber: "12345678" };
  for (const [amount, fields, cause] of [
    ["1", { iban: "NL91ABNA0417164301" }, /check digits/],
    ["1", { iban: "NL91ABNA041716430" }, /has 18 characters/],
    ["1", { iban: CORRESPONDENT.iban }, /own account/],
    ["1", local, /needs its bank's code/],
    ["1", { ...local, country: "US", bankCode: "011000016" }, /routing number/],
    ["1", { ...local, bankCode: "011000016" }, /routing number/],
    ["1000.01", {}, /available|enough/i],
  ]) {
    const problem = await refusalOf(world, () => pay(amount, fields));
    expect(`${problem.message} ${JSON.stringify(problem)}`).toMatch(cause);
  }
  await pay("1", { ...local, country: "US", bankCode: "011000015" });
  await pay("1", { iban: "nl91 abna 0417 1643 00" });
  expect(await rowsOf(world, "outsidePayments", { iban: PAYEE.iban })).toHaveLength(1);
});

test("a new payee needs a recent code, the cap counts a holder's day, and a mandate holds", async () => {
  const { bank, world, owner, holder, pay } = await clearingBank();
  await owner.do(setDailyCap, { amount: "300" });
  await pay("200");
  await bank.skipTo("2026-03-02T15:00:00Z");
  expect([
    await outcomeOf(pay("1", OTHER_PAYEE)),
    await outcomeOf(pay("100.01")),
    await outcomeOf(pay("100")),
    await outcomeOf(pay("50", OTHER_PAYEE, await bank.hire("staff"))),
  ]).toEqual([expect.stringMatching(/code/), "over-daily-cap", "done", "done"]);
  await bank.liveTo("2026-03-03");
  await giveFreshCode(holder);
  await pay("300", OTHER_PAYEE);

  const joint = await couple(bank);
  const request = await toSign(
    joint.holder.do(payOutside, { ...PAYEE, accountId: joint.accountId, amount: "150" }),
  );
  expect(await balancesOf(world, joint.accountId)).toEqual([100_000n]);
  await sign(joint.partner, request);
  expect(await balancesOf(world, joint.accountId)).toEqual([85_000n]);
});

test("a standing order to another bank makes a payment on each of its days", async () => {
  const { bank, world, holder, accountId, books } = await clearingBank();
  await holder.do(setUpOutsideOrder, {
    ...PAYEE,
    accountId,
    amount: "25",
    frequency: "weekly",
    start: "2026-03-03",
  });
  await bank.liveTo("2026-03-03");
  await bank.liveTo("2026-03-10");

  expect(await bank.lines(accountId, "payment")).toEqual([
    "2026-03-03 -25.00",
    "2026-03-10 -25.00",
  ]);
  expect(await books()).toEqual([0, -50, 0]);
  expect(await faultsOf(world)).toEqual([]);
});

test("a payment is in one file or cancelled, whoever races", async () => {
  const { bank, world, holder, pay, file, statusOf, books } = await clearingBank();
  const accountant = await bank.hire("accountant");
  await pay("10");
  const both = await Promise.all([file(), file(accountant)].map(outcomeOf));
  expect(both.toSorted()).toEqual(["done", "nothing-waits"]);

  let filed = 1;
  for (let round = 0; round < 4; round++) {
    const payment = await pay("10");
    const calls = [() => file(), () => holder.do(cancelPayment, payment)];
    const outcomes = await Promise.all(
      (round % 2 ? calls.toReversed() : calls).map((call) => outcomeOf(call())),
    );
    expect(outcomes.filter((outcome) => outcome === "done")).toHaveLength(1);
    if ((await statusOf(payment)) === "filed") filed++;
  }
  expect(await rowsOf(world, "paymentFiles", { bankId: bank.id })).toHaveLength(filed);
  expect(await books()).toEqual([0, -10 * filed, 0]);
  expect(await faultsOf(world)).toEqual([]);
});

test("a file needs four eyes by its total, and leaves out an account that has been frozen", async () => {
  const { bank, owner, pay, file, statusOf } = await clearingBank();
  const [accountant, other] = [
    await bank.hire("accountant"),
    await bank.customer({ amount: "50" }),
  ];
  const payments = [
    await pay("300"),
    await pay("300"),
    await pay("50", { accountId: other.accountId }, other.holder),
  ];
  await moveTo(owner, other.accountId, "frozen");
  await bank.hire("manager");
  await owner.do(setFourEyes, { amount: "500" });

  const request = await requested(file(accountant));
  expect(await statusOf(payments[0])).toBe("waiting");
  await approve(owner, request);
  expect(await Promise.all(payments.map(statusOf))).toEqual(["filed", "filed", "waiting"]);
});

test("a file that is refused whole gives each payment back once, with its fee", async () => {
  const { bank, world, owner, accountId, pay, file, books } = await clearingBank();
  await giveFee(bank, (await accountRow(world, accountId)).accountTypeId, "outside-payment", {
    amount: "1",
  });
  const [first] = [await pay("10"), await pay("20"), await pay("30")];
  const refused = { ...(await file()), reason: "Wrong format" };
  await owner.do(rejectPayment, { ...first, reason: "Account closed" });

  expect(await owner.do(rejectFile, refused)).toEqual({ rejected: 2, left: 0 });
  expect(await outcomeOf(owner.do(rejectFile, refused))).toBe("payment-moved-on");
  expect(await balancesOf(world, accountId)).toEqual([100_000n]);
  expect(await books()).toEqual([0, 0, 0]);
  expect(await faultsOf(world)).toEqual([]);
});

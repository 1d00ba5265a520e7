import { beforeAll, expect, test } from "vitest";
import { transfer } from "~/payments/transfer.server";
import { withCheckDigits } from "~/values/account-number";
import { accountRow, openBank } from "../support/banks";
import { balancesOf, moveTo, refusalOf, send, UNCONFIRMED } from "../support/money";
import { outcomeOf, repeat } from "../support/people";
import { useWorld } from "../support/world";

// 1234567890 00 is 6 modulo 97, so its check digits are 98 - 6 = 92.
const UNUSED = "1234 5678 9092";

const world = useWorld();
let bank, holder, accountId, payeeId;
beforeAll(async () => {
  bank = await openBank(world);
  ({ holder, accountId } = await bank.customer());
  payeeId = await bank.open({ name: "Margarethe Okonkwo", branchId: bank.otherBranch });
});

const sendTo = (toAccountNumber) =>
  holder.do(transfer, { accountId, toAccountNumber, amount: "1" });

test("the review shows the payee's name partly masked", async () => {
  const { review } = await refusalOf(world, () =>
    send(holder, accountId, payeeId, "1", UNCONFIRMED),
  );

  expect(review.facts).toContainEqual(["To", "Ma*** Ok***"]);
});

test("a transfer moves the amount, and the holder is mailed without the payee's full name", async () => {
  await send(holder, accountId, payeeId, "12.34");

  const mails = await holder.mail(/has left your account/);
  expect(await balancesOf(world, accountId, payeeId)).toEqual([8766n, 11_234n]);
  expect(mails).toMatchObject([{ subject: expect.stringContaining("$12.34") }]);
  expect(mails[0].text).not.toContain("Okonkwo");
});

async function closedAccount(at) {
  const id = await at.open();
  await moveTo(at.owner, id, "closed");
  return id;
}

test.for([
  ["the same account", () => accountId, /account that the money would come from/],
  ["a closed account", () => closedAccount(bank), /receiving account is closed/],
  ["a bank that is no partner", async () => (await openBank(world)).open(), /not a partner/],
])("a transfer to %s gets its own message, and posts nothing", async ([, payee, message]) => {
  const id = await payee();

  const { status, fields } = await refusalOf(world, () => send(holder, accountId, id, "1"));

  expect(status).toBe(400);
  expect(fields.toAccountNumber).toMatch(message);
});

test.for([
  ["1234 5678 9029", /typing slip/],
  ["1234 5678", /12 digits/],
  [UNUSED, /No account has this number/],
])("the number %s gets its own message, and posts nothing", async ([number, message]) => {
  expect((await refusalOf(world, () => sendTo(number))).fields.toAccountNumber).toMatch(message);
});

test("a transfer of more than the balance is refused", async () => {
  const { fields } = await refusalOf(world, () => send(holder, accountId, payeeId, "100.01"));

  expect(fields.amount).toMatch(/not enough money/);
});

test("overpaying a stranger's loan does not tell what they owe", async () => {
  const loanId = await bank.open({ accountTypeId: bank.loan, amount: "7.77" });

  const { message } = await refusalOf(world, () => send(holder, accountId, loanId, "8"));

  expect(message).toMatch(/cannot take this transfer/);
  expect(message).not.toContain("7.77");
});

test("a customer looks up twenty numbers an hour, and past that learns nothing of a new one", async () => {
  const { holder: curious, accountId: own } = await bank.customer();
  const lookUp = (toAccountNumber) =>
    curious.do(transfer, { accountId: own, toAccountNumber, amount: "1" }, UNCONFIRMED);
  const guess = (turn) => lookUp(withCheckDigits(String(5_000_000_000 + turn)));

  expect(await repeat(20, guess)).toEqual(Array(20).fill("no-such-payee"));

  expect(await outcomeOf(guess(20))).toBe("too-often");
  expect(await outcomeOf(lookUp((await accountRow(world, payeeId)).number))).toBe("too-often");
  expect(await outcomeOf(guess(0)), "a number already seen").toBe("no-such-payee");
});

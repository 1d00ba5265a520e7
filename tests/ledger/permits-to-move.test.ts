import { beforeEach, expect, test } from "vitest";
import { changeStatus } from "~/accounts/status/change-status.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { transfer } from "~/payments/transfer.server";
import { accountRow } from "../support/banks";
import { grant, requested } from "../support/controls";
import { approve, staffedBank } from "../support/insiders";
import { newKey } from "../support/keys";
import { balancesOf, reverse, send, UNCONFIRMED } from "../support/money";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager;
beforeEach(async () => {
  bank = await staffedBank(world);
  ({ owner, manager } = bank);
});

const callOf = ({ kind, keyId }) => ({
  sessionToken: undefined,
  key: { kind, keyId, shows: () => true },
});

async function closeWith(permissions, accountId) {
  const key = await newKey(owner, { permissions });
  const closing = { accountId, status: "closed", reason: "Asked for" };
  return outcomeOf(owner.do(changeStatus, closing, callOf(key)));
}

test("closing an account needs the permit for the cash that it moves, and an empty one needs none", async () => {
  const [full, empty] = [await bank.open({ amount: "80000" }), await bank.open({ amount: "0" })];
  const loan = await bank.open({ accountTypeId: bank.loan });
  const status = "account.change-status";

  expect(await closeWith([status], full)).toBe("not-permitted");
  expect(await closeWith([status, "account.withdraw"], loan)).toBe("not-permitted");
  expect(await balancesOf(world, full, loan)).toEqual([80_000_00n, -100_00n]);

  expect(await closeWith([status], empty)).toBe("done");
  expect(await closeWith([status, "account.withdraw"], full)).toBe("done");
  expect(await closeWith([status, "account.deposit"], loan)).toBe("done");
});

test("so does opening one with an amount", async () => {
  const key = await newKey(owner, { permissions: ["account.open", "account.deposit"] });
  const statusOf = async (fields) => (await key.post("/accounts", bank.opening(fields))).verdict;

  expect(await statusOf({ accountTypeId: bank.loan })).toBe("403 not-permitted");
  expect(await statusOf({})).toBe("201");
});

test("a reversal across branches needs somebody who may approve at both", async () => {
  const [here, there] = [
    await bank.open({ amount: "900" }),
    await bank.open({ branchId: bank.otherBranch }),
  ];
  const otherManager = await bank.hire("manager", bank.otherBranch);
  const slip = await send(owner, here, there, "500");
  await owner.do(setFourEyes, { amount: "100" });
  const request = await requested(reverse(owner, slip));

  for (const approver of [manager, otherManager])
    expect(await outcomeOf(approve(approver, request))).not.toBe("done");
  expect(await balancesOf(world, here, there)).toEqual([400_00n, 600_00n]);

  await grant(owner, manager, "manager", { branchId: bank.otherBranch });
  await approve(manager, request);
  expect(await balancesOf(world, here, there)).toEqual([900_00n, 100_00n]);
});

test("neither reviews nor refusals give away what a stranger's loan owes", async () => {
  const { holder, accountId } = await bank.customer({ amount: "9000" });
  const loan = await bank.open({ accountTypeId: bank.loan, amount: "1234.56" });
  const form = { accountId, toAccountNumber: (await accountRow(world, loan)).number };
  const attempt = (amount, call) => holder.refused(transfer, { ...form, amount }, call);

  for (const amount of ["1000", "2000"])
    expect((await attempt(amount, UNCONFIRMED)).review.title).toBe("Send this transfer?");

  const refusals = [await attempt("8000"), await attempt("4000")];
  expect(refusals.map(({ code }) => code)).toEqual(["payee-cannot-take", "payee-cannot-take"]);
  expect(refusals[0].message + JSON.stringify(refusals)).not.toMatch(/1,?234|owe/);
  expect([(await attempt("2000")).status, (await attempt("1")).status]).toEqual([429, 429]);
});

test("nor does the review's word on a second person, to staff of another branch", async () => {
  const accountId = await bank.open({ amount: "9000" });
  const loan = await bank.open({
    accountTypeId: bank.loan,
    amount: "1234.56",
    branchId: bank.otherBranch,
  });
  await owner.do(setFourEyes, { amount: "100" });

  for (const amount of ["1000", "2000"]) {
    const { review } = await send(manager, accountId, loan, amount, UNCONFIRMED).catch(
      (error) => error,
    );
    expect(review.confirmLabel).toBe("Ask for approval");
  }
});

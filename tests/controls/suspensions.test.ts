import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { viewAccount } from "~/accounts/view-account.server";
import { suspendBranch } from "~/banks/branches/suspend-branch.server";
import {
  resetStatusRules,
  setStatusRules,
  viewStatusRules,
} from "~/controls/policy/status-rules.server";
import { openBank } from "../support/banks";
import { moveTo, payIn, payOut, send } from "../support/money";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, teller;
beforeAll(async () => {
  bank = await openBank(world);
  teller = await bank.hire("staff");
});

test("a suspended branch is view-only, a freeze aside, until the owner lifts it", async () => {
  const { holder, accountId } = await bank.customer();
  const [suspectId, elsewhereId] = [
    await bank.open(),
    await bank.open({ branchId: bank.otherBranch }),
  ];
  const form = { branchId: bank.mainBranch, reason: "Flooded" };

  await bank.owner.do(suspendBranch, form);

  expect(await outcomeOf(payIn(bank.owner, accountId, "1"))).toBe("suspended");
  expect(await outcomeOf(send(holder, accountId, elsewhereId, "1"))).toBe("suspended");
  expect(await outcomeOf(send(bank.owner, elsewhereId, accountId, "1"))).toBe(
    "other-party-suspended",
  );
  expect(await outcomeOf(holder.do(viewAccount, { accountId }))).toBe("done");
  expect(await outcomeOf(moveTo(teller, suspectId, "frozen"))).toBe("done");
  expect(await outcomeOf(payIn(bank.owner, elsewhereId, "1"))).toBe("done");
  expect((await teller.mail(/suspended/))[0].text).toContain("Flooded");

  await bank.owner.do(suspendBranch, { ...form, suspended: "false" });
  expect(await outcomeOf(payIn(teller, accountId, "1"))).toBe("done");
});

describe("the status grid", () => {
  const ADJUSTED = {
    "kyc-required": ["view"],
    dormant: ["view", "money-out"],
    frozen: ["view"],
    "kyc-required-lifted-by": "owner",
    "dormant-lifted-by": "staff",
    "frozen-lifted-by": "owner",
  };
  afterEach(() => bank.owner.do(resetStatusRules));

  async function accountIn(status, at = bank) {
    const accountId = await at.open();
    await moveTo(at.owner, accountId, status);
    return accountId;
  }

  test("starts as the product's defaults", async () => {
    const usual = ["view", "money-in", "upload-documents"];

    expect((await bank.owner.do(viewStatusRules)).grid).toEqual({
      "pending-approval": { allows: usual, liftedBy: "manager" },
      "kyc-required": { allows: usual, liftedBy: "staff" },
      dormant: { allows: usual, liftedBy: "manager" },
      frozen: { allows: ["view", "money-in"], liftedBy: "owner" },
      closed: { allows: ["view"], liftedBy: null },
    });
  });

  test("decides what works, until it is put back", async () => {
    const accountId = await accountIn("dormant");
    const cash = async () => [
      await outcomeOf(payIn(teller, accountId, "1")),
      await outcomeOf(payOut(teller, accountId, "1")),
    ];

    await bank.owner.do(setStatusRules, ADJUSTED);
    expect(await cash()).toEqual(["suspended", "done"]);

    await bank.owner.do(resetStatusRules);
    expect(await cash()).toEqual(["done", "suspended"]);
  });

  test("decides who may end a status", async () => {
    const [dormantId, uncheckedId] = [await accountIn("dormant"), await accountIn("kyc-required")];

    await bank.owner.do(setStatusRules, ADJUSTED);

    expect(await outcomeOf(moveTo(teller, dormantId, "active"))).toBe("done");
    expect(await outcomeOf(moveTo(teller, uncheckedId, "active"))).toBe("suspended");
  });

  test("cannot make a freeze easier to end than another status", async () => {
    const weak = { ...ADJUSTED, "frozen-lifted-by": "staff" };

    expect(await outcomeOf(bank.owner.do(setStatusRules, weak))).toBe("freeze-too-weak");
  });

  test("is one bank's own", async () => {
    const other = await openBank(world);
    const accountId = await accountIn("dormant", other);

    await bank.owner.do(setStatusRules, ADJUSTED);

    expect(await outcomeOf(payOut(other.owner, accountId, "1"))).toBe("suspended");
  });

  test("cannot change Closed or Pending approval", async () => {
    const { grid: before } = await bank.owner.do(viewStatusRules);
    const loose = ["view", "money-in", "money-out"];

    await bank.owner.do(setStatusRules, { ...ADJUSTED, closed: loose, "pending-approval": loose });

    expect((await bank.owner.do(viewStatusRules)).grid).toMatchObject({
      closed: before.closed,
      "pending-approval": before["pending-approval"],
    });
  });
});

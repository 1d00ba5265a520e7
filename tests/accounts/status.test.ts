import { beforeAll, describe, expect, test } from "vitest";
import { changeStatus, viewStatusChoices } from "~/accounts/status/change-status.server";
import { viewAccount } from "~/accounts/view-account.server";
import { accountRow, openBank } from "../support/banks";
import { outcomeOf, outcomesOf } from "../support/people";
import { rowsOf, setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, team;
beforeAll(async () => {
  bank = await openBank(world);
  team = {
    staff: await bank.hire("staff"),
    manager: await bank.hire("manager"),
    owner: bank.owner,
  };
});

const move = (person, accountId, status, fields = {}, call = {}) =>
  person.do(changeStatus, { accountId, status, reason: "A private reason", ...fields }, call);

async function accountIn(status, fields = { amount: "0" }) {
  const accountId = await bank.open(fields);
  await setColumns(world, "accounts", accountId, { status });
  return accountId;
}

describe("who may change a status", () => {
  const EVERYONE = ["staff", "manager", "owner"];
  const MANAGERS = ["manager", "owner"];

  test.for([
    ["active", "kyc-required", EVERYONE],
    ["active", "dormant", EVERYONE],
    ["active", "frozen", EVERYONE],
    ["active", "closed", EVERYONE],
    ["kyc-required", "active", EVERYONE],
    ["kyc-required", "dormant", EVERYONE],
    ["kyc-required", "frozen", EVERYONE],
    ["kyc-required", "closed", EVERYONE],
    ["dormant", "active", MANAGERS],
    ["dormant", "kyc-required", MANAGERS],
    // No suspension stands in the way of a freeze.
    ["dormant", "frozen", EVERYONE],
    ["dormant", "closed", MANAGERS],
    ["frozen", "active", ["owner"]],
    ["frozen", "kyc-required", ["owner"]],
    ["frozen", "dormant", ["owner"]],
    ["frozen", "closed", ["owner"]],
    ["closed", "active", []],
    ["closed", "kyc-required", []],
    ["closed", "dormant", []],
    ["closed", "frozen", []],
  ])("from %s to %s: %j", async ([from, to, allowed]) => {
    for (const [role, person] of Object.entries(team)) {
      const accountId = await accountIn(from);
      const { choices } = await person.do(viewStatusChoices, { accountId });

      const outcome = await outcomeOf(move(person, accountId, to));

      const { status } = await accountRow(world, accountId);
      const { barredBy } = choices.find((choice) => choice.status === to);
      expect({ outcome, status, barredBy }, role).toEqual(
        allowed.includes(role)
          ? { outcome: "done", status: to, barredBy: null }
          : { outcome: "suspended", status: from, barredBy: expect.any(String) },
      );
    }
  });

  test("only approval or decline leaves Pending approval, and nothing returns to it", async () => {
    const [pending, active] = [await accountIn("pending-approval"), await accountIn("active")];

    expect(await outcomeOf(move(team.staff, pending, "active"))).toBe("suspended");
    expect(await outcomeOf(move(team.manager, pending, "active"))).toBe("awaiting-approval");
    expect(await outcomeOf(move(team.owner, pending, "frozen"))).toBe("awaiting-approval");
    expect(await outcomeOf(move(team.owner, active, "pending-approval"))).toBe("invalid-input");
  });

  test("a refusal gives the reason, and says who can lift it", async () => {
    await expect(move(team.manager, await accountIn("frozen"), "active")).rejects.toMatchObject({
      status: 403,
      message: expect.stringMatching(/is frozen.*owner/),
    });
  });
});

describe("a change", () => {
  test("needs a reason", async () => {
    await expect(
      move(team.staff, await bank.open(), "frozen", { reason: " " }),
    ).rejects.toHaveProperty("fields.reason");
  });

  test("is kept in a history and mailed to the holder, who never sees the reason", async () => {
    const { holder, accountId } = await bank.customer();

    await move(team.staff, accountId, "frozen");

    expect((await team.manager.do(viewAccount, { accountId })).statusHistory).toEqual([
      {
        fromStatus: "active",
        toStatus: "frozen",
        reason: "A private reason",
        changedBy: "Test staff",
        changedAt: world.now,
      },
    ]);
    const [mail] = await holder.mail(/Frozen/);
    const page = await holder.do(viewAccount, { accountId });
    expect(page.account.status).toBe("frozen");
    expect(mail.text + mail.html + JSON.stringify(page)).not.toContain("private reason");
  });

  test("made on an out-of-date form is refused", async () => {
    const accountId = await accountIn("frozen");

    expect(await outcomeOf(move(team.owner, accountId, "dormant", { seenStatus: "active" }))).toBe(
      "out-of-date",
    );
  });
});

describe("closing", () => {
  const amountsOf = async (accountId) =>
    (await rowsOf(world, "lines", { accountId })).map(({ amountMinor }) => amountMinor);

  test.for([
    ["pays out what an investment holds", "savings", "Cash to pay out"],
    ["collects what a loan owes", "loan", "Cash to collect"],
  ])("%s, after a review that names the amount", async ([, type, fact]) => {
    const accountId = await bank.open({ accountTypeId: bank[type], amount: "75.25" });

    await expect(
      move(team.staff, accountId, "closed", {}, { confirmation: undefined }),
    ).rejects.toHaveProperty("review.figure", [fact, "$75.25"]);
    await move(team.staff, accountId, "closed");

    expect(new Set(await amountsOf(accountId))).toEqual(new Set([7525n, -7525n]));
    expect((await team.staff.do(viewAccount, { accountId })).account).toMatchObject({
      status: "closed",
      balance: { amount: "0.00" },
    });
  });

  test.for(["kyc-required", "dormant", "frozen"])(
    "takes no money out of a %s account",
    async (status) => {
      const accountId = await accountIn(status, { amount: "10" });

      expect(await outcomeOf(move(team.owner, accountId, "closed"))).toBe("suspended");
      expect(await accountRow(world, accountId)).toMatchObject({ status, balanceMinor: 1000n });
    },
  );

  test("twice at once pays out once", async () => {
    const accountId = await bank.open();

    const outcomes = await outcomesOf([
      move(team.staff, accountId, "closed"),
      move(team.owner, accountId, "closed"),
    ]);

    expect(outcomes).toEqual(["done", "suspended"]);
    expect(await amountsOf(accountId)).toHaveLength(2);
  });

  test("and freezing at once: either the money left first, or it never leaves", async () => {
    const accountId = await bank.open({ amount: "10" });

    const outcomes = await outcomesOf([
      move(team.staff, accountId, "frozen"),
      move(team.manager, accountId, "closed"),
    ]);

    const { status, balanceMinor } = await accountRow(world, accountId);
    expect(outcomes).toEqual(["done", "suspended"]);
    expect(`${status} ${balanceMinor}`).toMatch(/^(frozen 1000|closed 0)$/);
  });
});

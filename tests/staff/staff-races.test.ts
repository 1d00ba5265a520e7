import { beforeAll, describe, expect, test } from "vitest";
import { enterCode } from "~/identity/enter-code.server";
import { suspendLogin } from "~/operator/operate-logins.server";
import { addOwner, removeStaff, suspendStaff } from "~/staff/administer-staff.server";
import { changeRole } from "~/staff/change-role.server";
import { revokePermit } from "~/staff/permits/grant-permit.server";
import { openBank } from "../support/banks";
import { about, grant, hireUnder, loginOf, move, newOperator, permitOf } from "../support/controls";
import { newLogin, outcomeOf, stageOf } from "../support/people";
import { whileLocked } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let operator;
beforeAll(async () => {
  operator = await newOperator(world);
});

/** The outcomes of calls that are all under way, in this order, before any can touch `people`. */
async function race(people, ...calls) {
  const ids = await Promise.all(people.map(async (person) => (await loginOf(person)).id));
  const started = calls.map((call) => () => outcomeOf(call()));
  return whileLocked(world, "logins", ids, started);
}

describe("a bank keeps one active owner", () => {
  const remove = async (one, other) => one.do(removeStaff, await about(other));
  const suspend = async (one, other) => one.do(suspendStaff, await about(other));
  const demote = async (one, other) => one.do(revokePermit, await permitOf(other, "owner"));
  const report = (_, { email }) => operator.do(suspendLogin, { email, reason: "Fraud" });

  test("when its only one would leave, step down or be suspended", async () => {
    const owner = await newLogin(world);

    for (const oust of [remove, demote, report])
      expect(await outcomeOf(oust(owner, owner)), oust.name).toBe("last-owner");
  });

  test.for([
    ["remove each other", remove, remove],
    ["suspend each other", suspend, suspend],
    ["remove and demote each other", remove, demote],
    ["are ousted by each other and by the operator", remove, report],
  ])("when its two %s at once", async ([, first, second]) => {
    const bank = await openBank(world);
    const [one, other] = [bank.owner, await bank.hire("manager")];
    await one.do(addOwner, await about(other));

    const outcomes = await race(
      [one, other],
      () => first(one, other),
      () => second(other, one),
    );

    expect(outcomes.sort()).toEqual(["done", "last-owner"]);
  });
});

describe("changes to one person take turns", () => {
  let bank, manager;
  beforeAll(async () => {
    bank = await openBank(world);
    manager = await bank.hire("manager");
  });

  test("the bank and the operator can suspend somebody at once", async () => {
    const teller = await bank.hire("staff");

    const outcomes = await race(
      [teller],
      async () => bank.owner.do(suspendStaff, await about(teller)),
      () => operator.do(suspendLogin, { email: teller.email, reason: "Fraud" }),
    );

    expect(outcomes).toEqual(["done", "done"]);
  });

  test("a code that is entered during a suspension lets nobody in", async () => {
    const teller = await (await bank.hire("staff")).givePassword();
    const code = await teller.lastCode();

    const outcomes = await race(
      [teller],
      async () => bank.owner.do(suspendStaff, await about(teller)),
      () => teller.do(enterCode, { code }),
    );

    expect(outcomes).toEqual(["done", "code-spent"]);
    expect(await stageOf(teller)).toBe("none");
  });

  test("a role that is being revoked cannot be changed", async () => {
    const teller = await bank.hire("staff");
    const permit = await permitOf(teller, "staff");

    const outcomes = await race(
      [teller],
      () => bank.owner.do(revokePermit, permit),
      () => bank.owner.do(changeRole, { roleId: permit.permitId, role: "manager" }),
    );

    expect(outcomes).toEqual(["done", "not-found"]);
  });

  test("a manager cannot delegate to somebody who is being moved away", async () => {
    const teller = await hireUnder(bank, manager);

    const outcomes = await race(
      [teller],
      () => move(bank.owner, teller),
      () => grant(manager, teller, "entry.reverse", { branchId: bank.mainBranch }),
    );

    expect(outcomes).toEqual(["done", "not-permitted"]);
  });
});

import { beforeAll, describe, expect, test } from "vitest";
import { viewAccount } from "~/accounts/view-account.server";
import { suspendBranch } from "~/banks/branches/suspend-branch.server";
import { setStatusRules } from "~/controls/policy/status-rules.server";
import { editProfile } from "~/identity/settings/profile.server";
import { cancelOwnFactorReset, setSecondFactor } from "~/identity/settings/second-factor.server";
import {
  cancelFactorReset,
  finishFactorReset,
  startFactorReset,
} from "~/operator/factor-reset.server";
import { listAllBanks, suspendBank, viewBankAsOperator } from "~/operator/operate-banks.server";
import { lookUpLogin, suspendLogin } from "~/operator/operate-logins.server";
import { reactivateStaff, suspendStaff } from "~/staff/administer-staff.server";
import { openBank } from "../support/banks";
import { about, enrol, loginOf, newOperator } from "../support/controls";
import { moveTo, payIn } from "../support/money";
import { newLogin, outcomeOf, stageOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let operator, bank, teller;
beforeAll(async () => {
  operator = await newOperator(world);
  bank = await openBank(world);
  teller = await bank.hire("staff");
});

test("the operator sees banks and logins, but no balance and no customer's record", async () => {
  const { holder } = await bank.customer({ name: "Casey Sample", amount: "7654321" });

  const { banks } = await operator.do(listAllBanks);
  const details = await operator.do(viewBankAsOperator, { bankId: bank.id });
  const login = await operator.do(lookUpLogin, { q: holder.email });

  expect(banks.rows).toMatchObject([{ name: bank.name, suspended: false }]);
  expect(JSON.stringify([banks, details, login])).not.toMatch(/Casey|7654321/);
  expect(JSON.stringify(login)).not.toMatch(new RegExp(`${bank.name}|${bank.id}`));
});

test("the operator can neither give up the second factor nor suspend themselves", async () => {
  const own = { email: operator.email, reason: "Slip" };

  expect(await outcomeOf(operator.do(setSecondFactor, { factor: "none" }))).toBe("factor-needed");
  expect(await outcomeOf(operator.do(suspendLogin, own))).toBe("own-login");
});

test("a suspended bank is view-only, and only the operator lifts that", async () => {
  const [accountId, suspectId] = [await bank.open(), await bank.open()];
  const [{ owner }, suspect] = [bank, await bank.hire("staff")];
  const form = { bankId: bank.id, reason: "Unpaid" };
  const lift = { branchId: bank.mainBranch, suspended: "false", reason: "Trying" };
  const rules = {
    "kyc-required-lifted-by": "staff",
    "dormant-lifted-by": "staff",
    "frozen-lifted-by": "staff",
  };

  await operator.do(suspendBank, form);

  expect(await outcomeOf(payIn(owner, accountId, "1"))).toBe("suspended");
  expect(await outcomeOf(owner.do(suspendBranch, lift))).toBe("suspended");
  expect(await outcomeOf(owner.do(setStatusRules, rules))).toBe("suspended");
  expect(await outcomeOf(owner.do(viewAccount, { accountId }))).toBe("done");
  expect(await outcomeOf(moveTo(teller, suspectId, "frozen"))).toBe("done");
  expect(await outcomeOf(owner.do(suspendStaff, await about(suspect)))).toBe("done");
  expect(await outcomeOf(owner.do(editProfile, { name: "Renamed" }))).toBe("done");

  await operator.do(suspendBank, { ...form, suspended: "false" });
  expect(await outcomeOf(payIn(owner, accountId, "1"))).toBe("done");
  expect(await owner.mail(/suspended|reinstated/)).toHaveLength(2);
});

test("a login that the operator suspends is signed out, and its bank cannot let it back", async () => {
  const person = await bank.hire("staff");
  const form = { email: person.email, reason: "Fraud" };

  await operator.do(suspendLogin, form);
  await outcomeOf(bank.owner.do(reactivateStaff, await about(person)));
  expect(await outcomeOf(person.givePassword())).toBe("login-suspended");

  await operator.do(suspendLogin, { ...form, suspended: "false" });
  expect(await stageOf(person)).toBe("none");
  expect(await stageOf(await person.signIn())).toBe("signed-in");
});

describe("the reset of a lost authenticator", () => {
  const act = (operation, { email }) =>
    outcomeOf(operator.do(operation, { email, reason: "Lost" }));

  async function waiting(person) {
    await enrol(person);
    expect(await act(startFactorReset, person)).toBe("done");
    return person;
  }

  test("is left to the bank where it has an owner to do it", async () => {
    await enrol(teller);

    expect(await act(startFactorReset, teller)).toBe("bank-resets");
  });

  test("is in the bank's trail for its sole owner, and in none for a customer", async () => {
    const [sole, { holder }] = [await newLogin(world), await bank.customer()];

    for (const person of [sole, holder]) {
      await act(cancelFactorReset, await waiting(person));
      const { id: recordId, bankId } = await loginOf(person);

      expect(await rowsOf(world, "auditRecords", { recordId })).toMatchObject([
        { bankId },
        { bankId },
      ]);
    }
  });

  test("is announced, and waits 72 hours", async () => {
    const holder = await waiting((await bank.customer()).holder);
    expect(await holder.mail(/72 hours/)).toHaveLength(1);

    world.pass({ hours: 72, seconds: -1 });
    await operator.signIn();
    expect(await act(finishFactorReset, holder)).toBe("not-due");
    expect(await stageOf(await holder.givePassword())).toBe("authenticator");

    world.pass({ seconds: 1 });
    expect(await act(finishFactorReset, holder)).toBe("done");
    expect(await stageOf(holder)).toBe("none");
    expect(await stageOf(await holder.givePassword())).toBe("code-sent");
  });

  test("can be cancelled by the person or by the operator", async () => {
    const [one, other] = [
      await waiting(await newLogin(world)),
      await waiting(await newLogin(world)),
    ];

    await one.do(cancelOwnFactorReset);
    await act(cancelFactorReset, other);
    world.pass({ hours: 72 });
    await operator.signIn();

    for (const person of [one, other]) expect(await act(finishFactorReset, person)).toBe("not-due");
  });
});

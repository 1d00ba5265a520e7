import { beforeAll, expect, test } from "vitest";
import { perform } from "~/access/pipeline.server";
import { applyForAccount } from "~/accounts/applications/apply.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { viewAccount } from "~/accounts/view-account.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { askWhy } from "~/controls/audit/ask-why.server";
import { viewAuditTrail } from "~/controls/audit/audit-trail.server";
import { addBankNetwork, setBankNetworks } from "~/controls/policy/bank-networks.server";
import { setPolicy } from "~/controls/policy/sign-in-policy.server";
import { deposit } from "~/counter/deposit.server";
import { withdraw } from "~/counter/withdraw.server";
import { markRelated } from "~/customers/related.server";
import { transfer } from "~/payments/transfer.server";
import { suspendStaff } from "~/staff/administer-staff.server";
import { accountRow, openBank } from "../support/banks";
import { about, enrol } from "../support/controls";
import { moveTo, partner, receivedHalf, send } from "../support/money";
import { outcomeOf } from "../support/people";
import { rehearse } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, otherBank, people, active, frozen, payee;
beforeAll(async () => {
  [bank, otherBank] = [await openBank(world), await openBank(world)];
  const { holder, accountId } = await bank.customer();
  active = await accountRow(world, accountId);
  frozen = await accountRow(world, await bank.open({ customerId: active.customerId }));
  payee = await accountRow(world, await bank.open());
  await moveTo(bank.owner, frozen.id, "frozen");
  people = {
    holder,
    owner: bank.owner,
    teller: await bank.hire("staff"),
    outsider: await bank.hire("manager", bank.otherBranch),
  };
});

const ask = ({ email }, operation, record) =>
  bank.owner.do(askWhy, { person: email, operation, record });

/** Whether the pipeline really lets the call through. It is undone afterwards. */
async function isEnforcedAsAllowed({ sessionToken, networkAddress }, operation, account) {
  const input = {
    ...bank.opening({ amount: "1" }),
    bankId: bank.id,
    accountId: account.id,
    toAccountNumber: payee.number,
    status: "dormant",
    reason: "Unused",
  };
  if (operation === listAccounts) input.status = input.branchId = input.accountTypeId = undefined;
  const call = { input, sessionToken, networkAddress, requestId: "test", confirmation: {} };
  return (
    (await rehearse(world, (runtime) => outcomeOf(perform(operation, call, runtime)))) === "done"
  );
}

test.for([
  viewAccount,
  deposit,
  withdraw,
  transfer,
  changeStatus,
  listAccounts,
  viewAuditTrail,
  applyForAccount,
])("the answer about $name is what the pipeline does", async (operation) => {
  for (const [who, person] of Object.entries(people)) {
    for (const account of [active, frozen]) {
      const record = operation === listAccounts ? "" : account.number;
      const { answer } = await ask(person, operation.name, record);

      expect(answer.allowed, `${who}: ${answer.verdict}`).toBe(
        await isEnforcedAsAllowed(person, operation, account),
      );
    }
  }
});

test("an answer names the permit, the chain and the rule", async () => {
  const { answer } = await ask(people.teller, "account.withdraw", frozen.number);

  expect(answer.allowed).toBe(false);
  expect(Object.fromEntries(answer.steps)).toMatchObject({
    Permit: "Staff, on branch Harbour Street",
    Chain: expect.stringMatching(
      `^account [\\d ]{14} → branch Harbour Street → bank ${bank.name}$`,
    ),
    Suspension: expect.stringMatching(/frozen: no rule/),
  });
});

test("there is no answer about another bank's person or record", async () => {
  const theirs = await otherBank.open();

  expect((await ask(otherBank.owner, "account.list")).answer).toBeNull();
  const { answer } = await ask(bank.owner, "account.view", theirs);
  expect(answer.allowed).toBe(false);
  expect(answer.steps.at(-1)[0]).toBe("Permission needed");
});

test("an answer about a transfer between banks does not give the sender's status", async () => {
  await partner(bank, otherBank);
  const senderId = await otherBank.open();
  const { entryId } = await receivedHalf(
    world,
    await send(otherBank.owner, senderId, payee.id, "5"),
  );
  await moveTo(otherBank.owner, senderId, "frozen");

  const { answer } = await ask(bank.owner, "entry.reverse", entryId);

  expect(answer.allowed).toBe(true);
  expect(JSON.stringify(answer)).not.toContain("frozen");
});

test("the answer covers the steps before and after the permit", async () => {
  const strict = await openBank(world);
  const [{ owner }, teller, accountId] = [strict, await strict.hire("staff"), await strict.open()];
  const why = async (address) => {
    const question = { person: teller.email, operation: "account.withdraw", record: accountId };
    return (await owner.do(askWhy, { ...question, address })).answer;
  };

  await owner.do(setLimits, { dailyTotal: "750" });
  expect(Object.fromEntries((await why()).steps)["Second person"]).toContain("$750.00");

  await owner.do(addBankNetwork, { name: "Office", range: owner.networkAddress });
  await owner.do(setBankNetworks, { enforce: "on" });
  expect((await why(owner.networkAddress)).allowed).toBe(true);
  expect((await why("198.51.100.7")).allowed).toBe(false);

  const { customerId } = await accountRow(world, accountId);
  await owner.do(markRelated, await about(teller, { customerId, relation: "relative" }));
  expect((await why()).verdict).toContain("relative");

  await enrol(owner);
  await owner.do(setPolicy, { staffFactor: "authenticator", customerFactor: "none" });
  expect((await why()).verdict).toContain("authenticator app");

  await owner.do(suspendStaff, await about(teller));
  expect((await why()).verdict).toBe("Their login is suspended.");
});

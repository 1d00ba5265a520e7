/** What one member of staff might get round by two ordinary steps in a row. */
import { expect, test } from "vitest";
import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { markRelated } from "~/customers/related.server";
import { rescheduleLoan } from "~/lending/arrears/reschedule.server";
import { writeOffLoan } from "~/lending/arrears/write-off.server";
import { setCollection } from "~/lending/repaying/arrange.server";
import { answerGuarantee } from "~/lending/security/guarantees.server";
import { accountRow } from "../support/banks";
import { figuresOf } from "../support/books";
import { about, requested } from "../support/controls";
import { FLAT_LOAN, lender } from "../support/lending";
import { moveTo, payIn, reverse } from "../support/money";

async function limited(limits) {
  const scene = await lender({ type: FLAT_LOAN });
  const [accountId, manager] = [await scene.lend("3000"), await scene.bank.hire("manager")];
  await scene.owner.signIn();
  await scene.owner.do(setLimits, limits);
  return { ...scene, accountId, manager };
}

test.for([
  ["write-off", writeOffLoan, "3000.00"],
  ["rescheduling", rescheduleLoan, "3030.00"],
])(
  "a payment that is reversed after a %s counts as lent, and a flat loan bears interest on it",
  async ([, operation, payoff]) => {
    const { bank, owner, accountId, manager, standing } = await limited({ managerLending: "100" });
    const payment = await payIn(manager, accountId, "2904");
    await manager.do(operation, { accountId, instalments: "12", reason: "Hardship" });

    await owner.do(decideApproval, {
      ...(await requested(reverse(manager, payment))),
      decision: "approve",
    });
    await bank.liveTo("2026-02-15");

    expect(await standing(accountId)).toMatchObject({ payoff });
  },
);

test("collection that staff set up counts against the daily total, and the holder's own does not", async () => {
  const { holder, savings, accountId, manager } = await limited({ dailyTotal: "100" });

  await requested(manager.do(setCollection, { accountId, fromAccountId: savings }));

  expect(await holder.do(setCollection, { accountId, fromAccountId: savings })).toMatchObject({
    collects: true,
  });
});

test("no manager writes off a loan that they guarantee, or frees a guarantor by closing it", async () => {
  const { bank, owner, world, accountId, manager, secure } = await limited({});
  const theirs = await bank.open({ amount: "3000" });
  await secure(accountId, theirs, "3000");
  const { customerId } = await accountRow(world, theirs);
  await owner.do(markRelated, await about(manager, { customerId, relation: "own" }));

  expect((await manager.refused(writeOffLoan, { accountId, reason: "Gone" })).code).toBe(
    "own-customer",
  );
  await owner.do(writeOffLoan, { accountId, reason: "Gone" });
  await expect(moveTo(manager, accountId, "closed")).rejects.toMatchObject({
    code: "has-security",
  });
});

test("a consent that comes late holds only what is left to secure", async () => {
  const { bank, owner, accountId, ask } = await limited({});
  const savings = [await bank.open({ amount: "900" }), await bank.open({ amount: "900" })];
  const [first, second] = [
    await ask(accountId, savings[0], "900"),
    await ask(accountId, savings[1], "900"),
  ];

  await payIn(owner, accountId, "2000");
  await owner.do(answerGuarantee, { ...first, decision: "consent" });
  expect(await figuresOf(bank, savings[0])).toEqual(["900.00", "600.00"]);
  await payIn(owner, accountId, "1000");

  expect((await owner.refused(answerGuarantee, { ...second, decision: "consent" })).code).toBe(
    "nothing-owed",
  );
});

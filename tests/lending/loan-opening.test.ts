import { expect, test } from "vitest";
import { applyForAccount } from "~/accounts/applications/apply.server";
import { decideApplication } from "~/accounts/applications/decide-application.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { asCsv, bankOn, SHORT_LOAN } from "../support/interest";
import { refusalOf, UNCONFIRMED } from "../support/money";
import { PUBLISHED_LOANS } from "../support/published-cases";

const IMPOSSIBLE = { kind: "loan", interestRate: "30", termMonths: 480, dayCount: "ACT/365" };

async function applyFor(bank, terms) {
  const { holder } = await bank.customer();
  const form = { bankId: bank.id, branchId: bank.mainBranch, amount: "1200" };
  return holder.do(applyForAccount, { ...form, accountTypeId: await bank.type(terms) });
}

test("the schedule is previewed before opening, and kept whatever becomes of the type", async () => {
  const { amount, rate, months, start, dayCount, rows } = PUBLISHED_LOANS[0];
  const bank = await bankOn(start);
  const accountTypeId = await bank.type({
    kind: "loan",
    interestRate: rate,
    termMonths: months,
    dayCount,
  });

  const { review } = await bank.owner.refused(
    openAccount,
    bank.opening({ accountTypeId, amount }),
    UNCONFIRMED,
  );
  const loan = await bank.open({ accountTypeId, amount });
  await bank.editType(accountTypeId, { interestRate: "50", termMonths: 2, dayCount: "ACT/365" });
  await bank.liveTo("2024-02-01");

  expect(review.preview.rows.map(([dueOn]) => dueOn)).toEqual(
    ["Feb", "Mar", "Apr", "May", "Jun", "Jul"].map((month) => `${month} 1, 2024`),
  );
  expect(review.preview.rows.map((row) => row.slice(1).join().replaceAll("$", ""))).toEqual(
    rows.map((row) => row.slice("2024-02-01,".length)),
  );
  expect(asCsv((await bank.page(loan)).loan.schedule)).toEqual(rows);
  expect(await bank.interest(loan)).toEqual(["2024-02-01 -0.79"]);
});

test("a loan that was applied for is paid out on approval, and runs from that day", async () => {
  const bank = await bankOn("2026-01-10");
  const { accountId } = await applyFor(bank, SHORT_LOAN);
  await bank.liveTo("2026-01-15");
  expect(await bank.lines(accountId)).toEqual([]);

  await bank.owner.do(decideApplication, { accountId, decision: "approve" });
  await bank.liveTo("2026-02-15");

  expect(await bank.lines(accountId)).toEqual(["2026-01-15 -1200.00", "2026-02-15 -12.00"]);
});

test("under four eyes a loan is paid out by the second approval, and runs from that day", async () => {
  const bank = await bankOn("2026-01-14");
  const manager = await bank.hire("manager");
  const { accountId } = await applyFor(bank, SHORT_LOAN);
  await bank.owner.signIn();
  await bank.owner.do(setFourEyes, { amount: "1000" });

  const { approvalId } = await manager.refused(decideApplication, {
    accountId,
    decision: "approve",
  });
  await bank.liveTo("2026-01-15");
  expect(await bank.lines(accountId)).toEqual([]);
  await bank.owner.do(decideApproval, { approvalId, decision: "approve" });

  expect(await bank.lines(accountId)).toEqual(["2026-01-15 -1200.00"]);
  expect((await bank.page(accountId)).loan.next).toMatchObject({
    dueOn: "2026-02-15",
    amount: { amount: "408.03" },
  });
});

test("a fixed deposit that was applied for runs its term from the approval", async () => {
  const bank = await bankOn("2026-01-10");
  const { accountId } = await applyFor(bank, { interestRate: "6", termMonths: 3 });
  await bank.liveTo("2026-01-15");

  await bank.owner.do(decideApplication, { accountId, decision: "approve" });

  expect((await bank.page(accountId)).savings.maturity.on).toBe("2026-04-15");
});

test("impossible terms are refused with the reason, on a type, an opening and an application", async () => {
  const bank = await bankOn("2026-01-01");
  const growing = {
    code: "impossible-terms",
    fields: { amount: expect.stringContaining("the debt would grow") },
  };
  const accountTypeId = await bank.type(IMPOSSIBLE);

  for (const termMonths of ["0", "481", "1.5", "-3", "six"]) {
    await expect(bank.type({ ...SHORT_LOAN, termMonths })).rejects.toMatchObject({
      fields: { termMonths: "Enter a whole number of months, from 1 to 480." },
    });
  }
  expect(
    await refusalOf(bank.world, () => bank.open({ accountTypeId, amount: "1200" })),
  ).toMatchObject(growing);
  await expect(applyFor(bank, IMPOSSIBLE)).rejects.toMatchObject(growing);
});

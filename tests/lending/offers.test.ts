import { expect, test } from "vitest";
import {
  decideApplication,
  viewApplication,
} from "~/accounts/applications/decide-application.server";
import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { acceptOffer, turnDownOffer, viewOffer } from "~/lending/offers/answer-offer.server";
import { makeOffer } from "~/lending/offers/make-offer.server";
import { payOut } from "~/lending/offers/pay-out.server";
import { downloadAgreement } from "~/lending/papers/agreements.server";
import { setLendingSettings } from "~/lending/settings.server";
import { endFee } from "~/products/fees/fees.server";
import { setLoanTerms } from "~/products/loan-terms.server";
import { faultsOf, trialBalance } from "../support/books";
import { requested } from "../support/controls";
import { textOfPdf } from "../support/files";
import { asCsv, SHORT_LOAN } from "../support/interest";
import { lender } from "../support/lending";
import { balancesOf, payIn, refusalOf, UNCONFIRMED } from "../support/money";
import { rowsOf } from "../support/sql";

const BOUNDED = {
  ...SHORT_LOAN,
  ...{ leastAmount: "100", mostAmount: "5000", leastInstalments: "2", mostInstalments: "12" },
  ...{ leastRate: "10", mostRate: "15", mostGrace: "0" },
};

test("an application is offered on other terms, accepted, and paid into the borrower's account", async () => {
  const { bank, owner, world, holder, savings, apply } = await lender({
    fees: { payout: { percent: "2" } },
  });
  const accountId = await apply("2000", { instalments: "6" });

  await owner.do(makeOffer, { accountId, amount: "1200", instalments: "3" });
  // 408.03, 408.03 and 408.02 are worth 1,176.00 at 2.031 percent a month.
  expect((await holder.do(viewOffer, { accountId })).quote).toMatchObject({
    apr: "24.37",
    cost: { amount: "48.08" },
    received: { amount: "1176.00" },
  });
  await holder.do(acceptOffer, { accountId });
  // What was accepted holds, whatever becomes of the type's fees.
  await owner.do(endFee, { feeId: (await rowsOf(world, "fees"))[0].id });
  expect(await bank.lines(accountId)).toEqual([]);
  await bank.liveTo("2026-01-20");
  await (await bank.hire("staff")).do(payOut, { accountId, toAccountId: savings });

  expect(await balancesOf(world, accountId, savings)).toEqual([-120_000n, 167_600n]);
  expect(asCsv((await bank.page(accountId, holder)).loan.schedule)[0]).toBe(
    "2026-02-20,396.03,12.00,408.03,803.97",
  );
  expect(await trialBalance(bank)).toEqual({
    1000: "500.00",
    1200: "1200.00",
    2000: "-1676.00",
    4100: "-24.00",
  });
  expect((await holder.mail(/loan/)).map(({ subject }) => subject).sort()).toEqual([
    "You are offered a loan of $1,200.00",
    "Your loan has been agreed",
    "Your loan has been paid out",
  ]);
  expect(await faultsOf(world)).toEqual([]);
});

test("the agreement is kept as a PDF, with the APR in the bank's convention", async () => {
  const { owner, holder, agree } = await lender({
    fees: { "late-instalment": { amount: "5", toleranceDays: "3" } },
  });
  await owner.do(setLendingSettings, { apr: "eu" });
  const accountId = await agree();

  const [{ id: agreementId }] = (await holder.do(viewOffer, { accountId })).agreements;
  const text = await textOfPdf(
    (await holder.do(downloadAgreement, { accountId, agreementId })).content,
  );

  // 1.01 to the twelfth power is 1.1268.
  for (const words of [
    "Test Customer",
    "online, by the borrower",
    "12.7%",
    "$5.00, after 3 days",
    "$408.02",
  ])
    expect(text).toContain(words);
});

test("each step out of turn gets its own message, a second payout too", async () => {
  const { owner, world, holder, apply } = await lender();
  const accountId = await apply();
  const codeOf = async (person, operation, more) =>
    (await refusalOf(world, () => person.do(operation, { accountId, ...more }))).code;

  expect(await codeOf(holder, acceptOffer)).toBe("no-offer");
  await owner.do(makeOffer, { accountId, amount: "1000" });
  expect(await codeOf(owner, payOut)).toBe("not-accepted");
  expect(await codeOf(owner, decideApplication, { decision: "approve" })).toBe("has-offer");
  await holder.do(acceptOffer, { accountId });
  await owner.do(makeOffer, { accountId, amount: "1100" });
  expect(await codeOf(owner, payOut)).toBe("not-accepted");
  await owner.do(acceptOffer, { accountId });

  const outcomes = await Promise.allSettled([1, 2].map(() => owner.do(payOut, { accountId })));

  expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    "This loan has already been paid out.",
  ]);
  expect(await balancesOf(world, accountId)).toEqual([-110_000n]);
});

test("an offer that changes while the borrower reads it is shown again", async () => {
  const { owner, holder, apply } = await lender();
  const accountId = await apply();
  await owner.do(makeOffer, { accountId, amount: "1200" });
  const { digest } = await holder.refused(acceptOffer, { accountId }, UNCONFIRMED);

  await owner.do(makeOffer, { accountId, amount: "1200", instalments: "6" });

  expect(
    await holder.refused(acceptOffer, { accountId }, { confirmation: { digest } }),
  ).toMatchObject({ outdated: true });
});

test("terms outside the type's bounds are refused by name, through every door", async () => {
  const { owner, world, accountTypeId, apply, lend } = await lender({ type: BOUNDED });
  const accountId = await apply();

  for (const [fields, field, message] of [
    [{ amount: "99.99" }, "amount", "Type 1 lends at least $100.00."],
    [{ amount: "5000.01" }, "amount", "Type 1 lends at most $5,000.00."],
    [{ instalments: "1" }, "instalments", "Type 1 has at least 2 instalments."],
    [{ instalments: "13" }, "instalments", "Type 1 has at most 12 instalments."],
    [{ grace: "1" }, "grace", "Type 1 has at most 0 instalments of grace."],
    [{ rate: "9.99" }, "rate", "Type 1 lends at 10% to 15%."],
    [{ rate: "15.01" }, "rate", "Type 1 lends at 10% to 15%."],
  ]) {
    const terms = { amount: "1200", ...fields };
    const doors = [
      () => lend(terms.amount, terms),
      () => owner.do(makeOffer, { accountId, ...terms }),
    ];
    if (field === "amount" || field === "instalments") doors.push(() => apply(terms.amount, terms));
    for (const door of doors)
      expect((await refusalOf(world, door)).fields).toEqual({ [field]: message });
  }
  await lend("5000", { instalments: "12", rate: "15" });
  await owner.do(setLoanTerms, { accountTypeId });
  await expect(lend("1200", { rate: "11" })).rejects.toThrow("Type 1 lends at 12%.");
  await expect(
    owner.do(setLoanTerms, { accountTypeId, leastRate: "9", mostRate: "8" }),
  ).rejects.toThrow("below the least");
});

test("an offer lapses after its last day, though the close is late, and then frees its security", async () => {
  const { bank, owner, holder, savings, apply, agree, secure } = await lender({
    type: { ...SHORT_LOAN, offerDays: "3" },
  });
  const accountId = await apply();
  await secure(accountId, savings, "400");
  await owner.do(makeOffer, { accountId, amount: "1200" });

  await bank.liveTo("2026-01-18");
  expect((await holder.do(viewOffer, { accountId })).lapsed).toBeNull();
  await bank.skipTo("2026-01-19");
  expect((await holder.refused(acceptOffer, { accountId })).message).toBe(
    "This offer lapsed after Jan 18, 2026.",
  );
  await bank.close();

  expect((await bank.page(accountId)).account).toMatchObject({
    status: "closed",
    loan: { stage: "void" },
  });
  expect((await bank.page(savings)).account.available.amount).toBe("500.00");
  expect(await holder.mail(/has lapsed/)).toHaveLength(1);

  const accepted = await agree();
  await bank.skipTo("2026-01-23");
  expect((await owner.refused(payOut, { accountId: accepted })).code).toBe("offer-lapsed");
});

test("a borrower can turn a loan down until it is paid out", async () => {
  const { bank, owner, holder, agree } = await lender();
  const accountId = await agree();

  await holder.do(turnDownOffer, { accountId });

  expect((await bank.page(accountId)).account.status).toBe("closed");
  expect((await owner.refused(payOut, { accountId })).status).toBe(403);
});

test("a payout counts in full against the lending limit, and goes to no stranger's account", async () => {
  const { bank, owner, world, savings, agree } = await lender();
  const teller = await bank.hire("staff");
  await owner.signIn();
  await owner.do(setLimits, { staffLending: "1000" });
  const accountId = await agree();
  const stranger = await bank.open();

  expect((await teller.refused(payOut, { accountId, toAccountId: stranger })).code).toBe(
    "not-own-savings",
  );
  const request = await requested(teller.do(payOut, { accountId, toAccountId: savings }));
  await bank.liveTo("2026-01-16");
  await owner.do(decideApproval, { ...request, decision: "approve" });

  expect(await balancesOf(world, accountId, savings)).toEqual([-120_000n, 170_000n]);
});

test("staff lodge an application for a customer of the counter", async () => {
  const { bank, owner, accountTypeId } = await lender({
    type: { ...SHORT_LOAN, frequency: "weekly" },
  });
  const accountId = await bank.open({ accountTypeId, amount: "1300", payout: "later" });
  expect(await bank.lines(accountId)).toEqual([]);

  await owner.do(decideApplication, { accountId, decision: "approve" });

  // Three months hold 13 weeks, and a week costs 1,300 x 12% / 52.
  const { schedule } = (await bank.page(accountId)).loan;
  expect([schedule.length, schedule[0].dueOn, schedule[0].interest.amount]).toEqual([
    13,
    "2026-01-22",
    "3.00",
  ]);
});

test("the manager sees how the applicant has repaid, and no amount from another branch", async () => {
  const { bank, owner, apply, lend } = await lender();
  const [here, away] = [await lend(), await lend("1200", { branchId: bank.otherBranch })];
  await bank.liveTo("2026-02-15");
  await payIn(owner, here, "408.03");
  await bank.liveTo("2026-03-25");
  await payIn(owner, here, "408.03");

  const { accounts } = await (await bank.hire("manager")).do(viewApplication, {
    accountId: await apply(),
  });

  expect(accounts).toHaveLength(3);
  expect(accounts.find(({ id }) => id === here).record).toEqual({
    due: 2,
    late: 1,
    longestDays: 10,
  });
  expect(accounts.find(({ balance }) => !balance)).toMatchObject({
    name: "A loan at North Market",
    loan: { daysPastDue: 38 },
    record: { due: 2, late: 2, longestDays: 38 },
  });
  expect(JSON.stringify(accounts)).not.toContain(away);
});

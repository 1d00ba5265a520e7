import { expect, test } from "vitest";
import { decideApplication } from "~/accounts/applications/decide-application.server";
import { releaseHold } from "~/accounts/spending/holds.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { clearCheque } from "~/counter/cheques/settle-cheque.server";
import { writeOffLoan } from "~/lending/arrears/write-off.server";
import { payOut } from "~/lending/offers/pay-out.server";
import {
  downloadCollateral,
  noteCollateral,
  viewSecurity,
} from "~/lending/security/collateral.server";
import { answerGuarantee, listGuarantees } from "~/lending/security/guarantees.server";
import { callSecurity, releaseSecurity } from "~/lending/security/use-security.server";
import { faultsOf, figuresOf, payCheque } from "../support/books";
import { requested } from "../support/controls";
import { pdfFile } from "../support/files";
import { FLAT_LOAN, lender } from "../support/lending";
import { moveTo, payIn, refusalOf, reverse, payOut as withdraw } from "../support/money";
import { rowsOf } from "../support/sql";

/** 3,000.00 is lent, and 900.00 of a guarantor's 1,000.00 stands behind it. */
async function guaranteed() {
  const scene = await lender({ type: FLAT_LOAN });
  const { holder: guarantor, accountId: theirs } = await scene.bank.customer({ amount: "1000" });
  const loan = await scene.lend("3000");
  const security = await scene.secure(loan, theirs, "900");
  return {
    ...scene,
    guarantor,
    theirs,
    loan,
    security,
    free: async () => (await figuresOf(scene.bank, theirs))[1],
  };
}

test("nothing is held, and nothing paid out, before a guarantor consents", async () => {
  const { bank, owner, holder, agree, ask } = await lender();
  const { holder: guarantor, accountId: theirs } = await bank.customer({ amount: "1000" });
  const accountId = await agree();
  const answer = { ...(await ask(accountId, theirs, "600")), decision: "consent" };

  expect(await guarantor.mail(/asked to guarantee/)).toHaveLength(1);
  expect((await bank.page(theirs, guarantor)).securitiesAsked).toBe(true);
  expect(await figuresOf(bank, theirs)).toEqual(["1000.00", "1000.00"]);
  expect((await owner.refused(payOut, { accountId })).code).toBe("security-lacking");
  expect((await holder.refused(answerGuarantee, answer)).status).toBe(404);
  await guarantor.do(answerGuarantee, answer);
  await owner.do(payOut, { accountId });

  expect(await figuresOf(bank, theirs)).toEqual(["1000.00", "400.00"]);
  expect((await guarantor.refused(answerGuarantee, answer)).code).toBe("already-answered");
});

test("a guarantor without the money is refused when asked, and again when they consent", async () => {
  const { bank, owner, world, apply, ask } = await lender();
  const [accountId, theirs] = [await apply(), await bank.open({ amount: "1000" })];

  expect((await refusalOf(world, () => ask(accountId, theirs, "1000.01"))).message).toBe(
    "These savings cannot secure $1,000.01: only $1,000.00 of them is free.",
  );
  const security = await ask(accountId, theirs, "1000");
  await withdraw(owner, theirs, "1");

  const consent = () => owner.do(answerGuarantee, { ...security, decision: "consent" });
  expect((await refusalOf(world, consent)).code).toBe("guarantor-short");
});

test("a teller learns nothing of savings at another branch by asking for them", async () => {
  const { bank, apply, ask } = await lender();
  const [accountId, teller] = [await apply(), await bank.hire("staff")];

  await ask(
    accountId,
    await bank.open({ branchId: bank.otherBranch, name: "Greta Guarantor" }),
    "5000",
    teller,
  );

  expect(JSON.stringify(await teller.do(viewSecurity, { accountId }))).not.toContain("Guarantor");
});

test("a refusal stops the payout until a manager goes on without it, and declining frees the rest", async () => {
  const { bank, owner, holder, savings, apply, ask, secure } = await lender();
  const [accountId, theirs] = [await apply(), await bank.open({ amount: "1000" })];
  await secure(accountId, theirs, "600");
  const pledge = await ask(accountId, savings, "500");
  await holder.do(answerGuarantee, { ...pledge, decision: "refuse" });
  expect((await owner.refused(decideApplication, { accountId, decision: "approve" })).code).toBe(
    "security-lacking",
  );

  await owner.do(decideApplication, { accountId, decision: "decline", reason: "No security" });

  expect(await figuresOf(bank, theirs)).toEqual(["1000.00", "1000.00"]);
});

test("a guarantor's hold falls with the principal, rises with a reversal, and waits for a cheque", async () => {
  const { bank, owner, loan, free } = await guaranteed();
  await bank.liveTo("2026-02-15");

  const repayment = await payIn(owner, loan, "1030");
  expect(await free()).toBe("400.00");
  await reverse(owner, repayment);
  expect(await free()).toBe("100.00");
  const cheque = await payCheque(owner, loan, "3030");
  expect(await free()).toBe("100.00");
  await owner.do(clearCheque, cheque);

  expect(await free()).toBe("1000.00");
});

test("a pledge stays whole until the principal is less than it", async () => {
  const { bank, owner, savings, lend, secure } = await lender({ type: FLAT_LOAN });
  const loan = await lend("3000");
  await secure(loan, savings, "500");

  await payIn(owner, loan, "2400");
  expect(await figuresOf(bank, savings)).toEqual(["500.00", "0.00"]);
  await payIn(owner, loan, "400");

  expect(await figuresOf(bank, savings)).toEqual(["500.00", "300.00"]);
});

test("security is called on only for what is overdue, and never for more than was promised", async () => {
  const { bank, owner, world, guarantor, theirs, loan, security, free, standing } =
    await guaranteed();
  const call = (amount) => owner.do(callSecurity, { ...security, amount });
  await expect(call("1")).rejects.toThrow("Nothing is overdue.");
  await bank.liveTo("2026-02-20");

  await expect(call("900.01")).rejects.toThrow("Only $900.00 is held.");
  const first = await call("630");
  expect(await figuresOf(bank, theirs)).toEqual(["370.00", "100.00"]);
  expect(await standing(loan)).toMatchObject({ arrears: "400.00" });
  await expect(call("270.01")).rejects.toThrow("Only $270.00 is held.");
  await reverse(owner, first);
  expect(await free()).toBe("100.00");

  expect(await guarantor.mail(/630.00 has left/)).toHaveLength(1);
  expect((await guarantor.do(listGuarantees, { accountId: theirs })).guarantees).toMatchObject([
    { held: { amount: "900.00" }, loan: { daysPastDue: 5 } },
  ]);
  await moveTo(owner, theirs, "frozen");
  await expect(call("1")).rejects.toMatchObject({ status: 403 });
  expect(await faultsOf(world)).toEqual([]);
});

test("a write-off lets no guarantor off, and what is taken from them is a recovery", async () => {
  const { bank, owner, world, loan, security, free } = await guaranteed();
  await owner.do(writeOffLoan, { accountId: loan, reason: "Gone" });
  expect(await free()).toBe("100.00");

  await owner.do(callSecurity, { ...security, amount: "900" });

  expect((await bank.page(loan)).loan.writeOff.recovered.amount).toBe("900.00");
  expect(await faultsOf(world)).toEqual([]);
});

test("a security's hold is released only from its loan, under four eyes", async () => {
  const { bank, owner, world, security, free } = await guaranteed();
  const manager = await bank.hire("manager");
  const [{ id: holdId }] = await rowsOf(world, "holds");
  const release = { ...security, reason: "Replaced" };
  expect((await manager.refused(releaseHold, { holdId })).code).toBe("secures-loan");
  await owner.signIn();
  await owner.do(setFourEyes, { amount: "800" });

  await requested(manager.do(releaseSecurity, release));
  expect(await free()).toBe("100.00");
  await owner.do(setFourEyes, { amount: "900" });
  await manager.do(releaseSecurity, release);

  expect(await free()).toBe("1000.00");
});

test("collateral is noted with or without a document, which must be what it says", async () => {
  const { owner, apply } = await lender();
  const accountId = await apply();
  const file = pdfFile();

  await owner.do(noteCollateral, { accountId, note: "A tractor", value: "4000", file });
  await owner.do(noteCollateral, { accountId, note: "It is insured", file: new File([], "") });
  const refusal = await owner.refused(noteCollateral, {
    accountId,
    note: "A barn",
    file: new File(["barn"], "barn.pdf"),
  });

  const { collateral } = await owner.do(viewSecurity, { accountId });
  expect(collateral).toMatchObject([
    { note: "It is insured", fileName: null },
    { value: { amount: "4000.00" } },
  ]);
  const { content } = await owner.do(downloadCollateral, { accountId, noteId: collateral[1].id });
  expect(content).toEqual(Buffer.from(await file.arrayBuffer()));
  expect(refusal.code).toBe("wrong-file-type");
});

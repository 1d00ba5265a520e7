import { beforeAll, expect, test } from "vitest";
import { applyForAccount } from "~/accounts/applications/apply.server";
import { decideApplication } from "~/accounts/applications/decide-application.server";
import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { checkBooks } from "~/ledger/check-books.server";
import { answerSettlement, recordSettlement } from "~/payments/partners/settle.server";
import { addOwner } from "~/staff/administer-staff.server";
import { openBank } from "../support/banks";
import { about, requested } from "../support/controls";
import { moveTo, partner, payIn, payOut, receivedHalf, reverse, send } from "../support/money";
import { everythingStored, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, second, other, ours, theirs, mine, spare, closing, abroad, slip, received, loanId;
beforeAll(async () => {
  [bank, other] = [await openBank(world), await openBank(world)];
  [owner, second] = [bank.owner, await bank.hire("manager")];
  await owner.do(addOwner, await about(second));
  [ours, theirs] = await partner(bank, other, "10000");
  [mine, spare] = [await bank.open({ amount: "5000" }), await bank.open()];
  closing = await bank.open({ amount: "500" });
  abroad = await other.open({ amount: "9000" });
  slip = await payIn(owner, mine, "500");
  received = await receivedHalf(world, await send(other.owner, abroad, mine, "500"));
  await send(other.owner, abroad, mine, "5000");
  await other.owner.do(recordSettlement, { ...theirs, amount: "500" });
  const { holder } = await bank.customer();
  const application = bank.opening({ bankId: bank.id, accountTypeId: bank.loan, amount: "500" });
  loanId = (await holder.do(applyForAccount, application)).accountId;
  await owner.do(setFourEyes, { amount: "100" });
});

async function confirmSettlement() {
  const [{ id: settlementId }] = await rowsOf(world, "settlements", { status: "recorded" });
  return owner.do(answerSettlement, { ...ours, settlementId, answer: "confirm" });
}

const entries = async () => (await rowsOf(world, "entries", { bankId: bank.id })).length;

test.for([
  ["a deposit", () => payIn(owner, mine, "500")],
  ["a withdrawal", () => payOut(owner, mine, "500")],
  ["a transfer", () => send(owner, mine, spare, "500")],
  ["a transfer to a partner", () => send(owner, mine, abroad, "500")],
  ["an opening amount", () => bank.open({ amount: "500", email: world.person().email })],
  ["a loan opened at the counter", () => bank.open({ amount: "500", accountTypeId: bank.loan })],
  [
    "a loan applied for",
    () => owner.do(decideApplication, { accountId: loanId, decision: "approve" }),
  ],
  ["the payout on closing", () => moveTo(owner, closing, "closed")],
  ["a reversal", () => reverse(owner, slip)],
  ["the return of a partner's transfer", () => reverse(owner, received)],
  ["a settlement received", () => owner.do(recordSettlement, { ...ours, amount: "500" })],
  ["the confirmation of a settlement", confirmSettlement],
])("%s leaves only a request, and is posted once approved", async ([, posting]) => {
  const stored = () =>
    everythingStored(world, { except: ["approvals", "audit_records", "rate_limits"] });
  const [before, entriesBefore] = [await stored(), await entries()];

  const request = await requested(posting());
  expect(await stored()).toBe(before);

  await second.do(decideApproval, { ...request, decision: "approve" });
  expect(await entries()).toBe(entriesBefore + 1);
  expect((await checkBooks(world.db)).faults).toEqual([]);
});

test("a bank that pays a settlement records it only once that is approved", async () => {
  const [payer, payee] = [await openBank(world), await openBank(world)];
  const approver = await payer.hire("manager");
  await payer.owner.do(addOwner, await about(approver));
  const [side] = await partner(payer, payee, "10000");
  await send(payer.owner, await payer.open({ amount: "500" }), await payee.open(), "500");
  await payer.owner.do(setFourEyes, { amount: "100" });
  const recorded = () => rowsOf(world, "settlements", { debtorId: payer.id });

  const request = await requested(payer.owner.do(recordSettlement, { ...side, amount: "500" }));
  expect(await recorded()).toEqual([]);

  await approver.do(decideApproval, { ...request, decision: "approve" });
  expect(await recorded()).toHaveLength(1);
});

test("money from a partner does not wait on the receiving bank's rule", async () => {
  const before = await entries();

  await send(other.owner, abroad, mine, "500");

  expect(await entries()).toBe(before + 1);
});

test("a closing is not approved for another amount than was asked for", async () => {
  const accountId = await bank.open();
  await payIn(owner, accountId, "100");
  const request = await requested(moveTo(owner, accountId, "closed"));

  await payIn(owner, accountId, "1");

  const problem = await second.refused(decideApproval, { ...request, decision: "approve" });
  expect(problem.message).toContain("details have changed");
});

import { checkPages, longest, test } from "./support/fixtures";

test("the pages of a loan's life are accessible", async ({ owner, bank }) => {
  await bank.owner.submit("/account-types/new", { name: "Loan", kind: "loan", interestRate: "12" });
  const { types } = JSON.parse(
    (await bank.owner.get("/accounts/new?_data=routes/accounts.new")).text,
  );
  const accountTypeId = types.at(-1).value;
  const savings = await bank.open({ name: longest(120) });
  const loan = await bank.open({ accountTypeId, amount: "9,999,999", payout: "later" });
  await bank.owner.submit(`${loan}/application`, { intent: "offer", amount: "9,999,999" });
  await bank.owner.submit(`${loan}/security`, {
    intent: "ask",
    accountNumber: await bank.numberOf(savings),
    amount: "5",
  });
  await bank.owner.submit(`${loan}/security`, { note: longest(200) });
  const running = await bank.open({ accountTypeId, amount: "1200" });
  await bank.owner.submit(`${running}/fee`, { amount: "5", remarks: longest(140) });
  await bank.owner.submit(`${running}/deposit`, { amount: "500" });

  await checkPages(owner, [
    ...["application", "offer", "security"].map((page) => `${loan}/${page}`),
    ...["loan", "reschedule"].map((page) => `${running}/${page}`),
    `${savings}/guarantees`,
    `/account-types/${accountTypeId}/loan-terms`,
    "/bank/lending",
  ]);
});

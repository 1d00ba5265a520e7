import { PASSWORD, unique } from "../../support/visitor";

/** A day, counted from today, in the banks' time zone. */
export const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** Lends 1,200 over three months at 12% to the holder of an account, and returns the loan's path. */
export async function lendTo(bank, account) {
  const read = async (path, route) =>
    JSON.parse((await bank.owner.get(`${path}?_data=routes/${route}`)).text);
  const terms = { kind: "loan", interestRate: "12", termMonths: "3" };
  await bank.owner.submit("/account-types/new", { name: "Short Loan", ...terms });
  const { types } = await read("/accounts/new", "accounts.new");
  return bank.owner.submit("/accounts/new", {
    customerId: (await read(account, "accounts.$accountId._index")).account.customerId,
    branchId: bank.branchId,
    accountTypeId: types.find(({ label }) => label.startsWith("Short Loan")).value,
    amount: "1200",
  });
}

/** Adds a joint holder, with two to sign above 50, and returns them signed in. */
export async function addSecondSigner(bank, account, name = "Robin Sample") {
  const other = bank.owner.portal.visitor();
  const holders = `${account}/holders`;
  await bank.owner.submit(holders, { name, identityNumber: `ID-${unique()}`, email: other.email });
  await bank.owner.submit(holders, { intent: "mandate", amount: "50" });
  // They are also told of the change of holders, in a mail that has no link to set a password.
  const link = await other.nextLink(/^Welcome to/);
  await other.submit(link, { password: PASSWORD, confirmPassword: PASSWORD });
  return other.signIn();
}

import { unique } from "./visitor";

/** A bank with a signed-in owner, a branch and a savings type, made through the portal's forms. */
export async function setUpBank(portal) {
  const name = `Bank ${unique()}`;
  const owner = await portal.visitor().signUp(name);
  await owner.submit("/branches/new", { name: "Harbour Street", code: "HQ", address: "2 Quay" });
  await owner.submit("/account-types/new", {
    name: "Everyday Savings",
    kind: "investment",
    interestRate: "2",
  });
  const form = JSON.parse((await owner.get("/accounts/new?_data=routes/accounts.new")).text);

  const bank = {
    name,
    owner,
    branchId: form.branches[0].value,
    accountTypeId: form.types[0].value,

    /** A manager or member of staff who has been mailed an invitation. */
    async invite(role = "staff") {
      const visitor = portal.visitor();
      const { branchId } = bank;
      await owner.submit("/staff/new", {
        name: `Sam ${role}`,
        email: visitor.email,
        role,
        branchId,
      });
      return visitor;
    },

    /** A signed-in manager or member of staff. */
    async hire(role) {
      const visitor = await bank.invite(role);
      await visitor.choosePassword();
      return visitor.signIn();
    },

    /** Opens an account and returns its path. Without an `email`, its holder is counter-only. */
    open: (fields = {}) =>
      owner.submit("/accounts/new", {
        name: "Casey Sample",
        identityNumber: `ID-${unique()}`,
        branchId: bank.branchId,
        accountTypeId: bank.accountTypeId,
        amount: "100",
        ...fields,
      }),

    /** The number of the account at a path. */
    numberOf: async (account) =>
      JSON.parse((await owner.get(`${account}?_data=routes/accounts.$accountId._index`)).text)
        .account.number,

    /** A signed-in holder, and the path of their account. */
    async customer(fields = {}) {
      const holder = portal.visitor();
      const account = await bank.open({ email: holder.email, ...fields });
      await holder.choosePassword();
      return { holder: await holder.signIn(), account };
    },
  };
  return bank;
}

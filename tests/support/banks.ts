import { openAccount } from "~/accounts/opening/open-account.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { signUp } from "~/onboarding/sign-up.server";
import { createAccountType } from "~/products/create-account-type.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { withRememberedHashes } from "./argon2";

let serial = 0;

const welcome = (person) => withRememberedHashes(async () => (await person.followLink()).signIn());

/** A bank with a signed-in owner, two branches and a type of each kind, made as its owner would. */
export async function openBank(world, details = {}) {
  const owner = world.person();
  const bankName = details.bankName ?? `Test Bank ${++serial}`;
  const usual = { address: "1 Test Street", currency: "USD", timeZone: "UTC", name: "Test Owner" };
  await owner.do(signUp, { ...usual, bankName, email: owner.email, ...details });
  await withRememberedHashes(() => owner.followLink());

  const branch = async (name, code) =>
    (await owner.do(createBranch, { name, code, address: "2 Test Street" })).branchId;
  const type = async (name, kind, interestRate) =>
    (await owner.do(createAccountType, { name, kind, interestRate })).accountTypeId;
  const { id } = await world.db
    .selectFrom("banks")
    .select("id")
    .where("name", "=", bankName)
    .executeTakeFirstOrThrow();

  const bank = {
    id,
    name: bankName,
    owner,
    mainBranch: await branch("Harbour Street", "HQ"),
    otherBranch: await branch("North Market", "NORTH"),
    savings: await type("Everyday Savings", "investment", "0"),
    loan: await type("Personal Loan", "loan", "0"),

    /** A signed-in manager or member of staff. */
    async hire(role, branchId = bank.mainBranch) {
      const person = world.person();
      await owner.do(inviteStaff, { name: `Test ${role}`, email: person.email, role, branchId });
      return welcome(person);
    },

    /** The fields of the form that opens an account. */
    opening: (fields = {}) => ({
      name: "Test Customer",
      identityNumber: `ID-${fields.email?.split("@")[0].slice(0, 20) ?? ++serial}`,
      branchId: bank.mainBranch,
      accountTypeId: bank.savings,
      amount: "100",
      ...fields,
    }),

    /** Opens an account and returns its id. Without an `email`, its holder is counter-only. */
    open: async (fields = {}) => (await owner.do(openAccount, bank.opening(fields))).accountId,

    /** A signed-in customer with one account. */
    async customer(fields = {}) {
      const holder = world.person();
      const accountId = await bank.open({ email: holder.email, ...fields });
      await welcome(holder);
      return { holder, accountId };
    },
  };
  return bank;
}

/** An account's row, read behind row security. */
export function accountRow(world, id) {
  return world.db.selectFrom("accounts").selectAll().where("id", "=", id).executeTakeFirstOrThrow();
}

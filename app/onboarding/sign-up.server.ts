import { z } from "zod";
import type { Context } from "~/access/model/context";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { type BankChoices, bankChoices, refuseWithdrawnCurrency } from "~/banks/bank-fields.server";
import { claimBankName } from "~/banks/bank-name.server";
import { mailLink } from "~/identity/links.server";
import { mayStartLogin } from "~/identity/new-address.server";
import { email } from "~/values/email";
import { confirmSignUp } from "~emails/confirm-sign-up";
import { refuseIfSignUpClosed, type SignUpDetails, signUpDetails } from "./found-bank.server";

const skip = openToAnyone(
  "Anyone may open a bank, and nothing exists until the mailed link is used.",
);

export const viewSignUpForm = loginOperation({
  name: "bank.sign-up.form",
  skip,
  reads: true,
  input: z.object({}),
  async run({ site }): Promise<BankChoices> {
    refuseIfSignUpClosed(site);
    return bankChoices();
  },
});

export const signUp = loginOperation({
  name: "bank.sign-up",
  skip,
  input: signUpDetails.extend({ email }),
  async run(context): Promise<void> {
    const { db, site } = context;
    const { email: address, ...details } = context.input;
    refuseIfSignUpClosed(site);
    refuseWithdrawnCurrency(details.currency);
    await claimBankName(db, details.bankName, "bankName");
    if (await mayStartLogin(context, address)) await mailSignUpLink(context, address, details);
  },
});

export function mailSignUpLink(
  context: Context,
  address: string,
  details: SignUpDetails,
): Promise<void> {
  return mailLink(context, { purpose: "sign-up", email: address, details }, (url) =>
    confirmSignUp({ bankName: details.bankName, url }),
  );
}

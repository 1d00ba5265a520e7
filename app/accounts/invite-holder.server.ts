import { z } from "zod";
import { asksSecondPerson } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { inviteToAllAccounts } from "~/customers/change-email.server";
import { findCustomer } from "~/customers/customers.server";
import { clearWayIn } from "~/customers/way-in.server";
import { findAccount } from "./accounts.server";

/** For a holder who declined their invitation, and has changed their mind. */
export const inviteHolder = operation({
  name: "account.invite-holder",
  input: z.object({ accountId: ref("account") }),
  activity: "invite",
  approvable: true,
  async run(context): Promise<{ email: string }> {
    const { db, input, audit } = context;
    const { customerId } = await findAccount(db, input.accountId);
    const { id, name, email } = await findCustomer(db, customerId);
    if (!email) throw new Refusal("no-email", `${name} has no email address on record.`);
    if ((await inviteToAllAccounts(context, { id, name, email })) === 0) {
      throw new Refusal("already-invited", `${name} has already been invited.`);
    }
    if (asksSecondPerson(context.bank) || context.approver) {
      context.review({
        title: `Invite ${name} to bank online?`,
        facts: [["Address", email]],
        warnings: ["Whoever reads this address will be able to move this customer's money."],
        confirmLabel: "Send invitation",
      });
    }
    await clearWayIn(context, { id, name }, email);
    audit({ email });
    return { email };
  },
});

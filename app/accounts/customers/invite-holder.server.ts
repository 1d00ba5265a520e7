import { z } from "zod";
import { operation } from "~/access/operation.server";
import { Refusal } from "~/access/problems";
import { ref } from "~/access/references";
import { findAccount } from "../accounts.server";
import { inviteToAllAccounts } from "./change-email.server";
import { findCustomer } from "./customers.server";

/** For a holder who declined their invitation, and has changed their mind. */
export const inviteHolder = operation({
  name: "account.invite-holder",
  input: z.object({ accountId: ref("account") }),
  activity: "invite",
  async run(context): Promise<{ email: string }> {
    const { db, input, audit } = context;
    const { customerId } = await findAccount(db, input.accountId);
    const { id, name, email } = await findCustomer(db, customerId);
    if (!email) throw new Refusal("no-email", `${name} has no email address on record.`);
    if ((await inviteToAllAccounts(context, { id, name, email })) === 0) {
      throw new Refusal("already-invited", `${name} has already been invited.`);
    }
    audit({ email });
    return { email };
  },
});

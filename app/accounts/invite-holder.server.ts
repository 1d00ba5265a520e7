import { z } from "zod";
import { asksSecondPerson } from "~/access/model/bank";
import { NotFound, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { inviteToAllAccounts } from "~/customers/change-email.server";
import { clearWayIn } from "~/customers/way-in.server";
import { peopleOf } from "./holders/holders.server";

/** For a holder who declined their invitation, and has changed their mind. */
export const inviteHolder = operation({
  name: "account.invite-holder",
  input: z.object({
    accountId: ref("account"),
    customerId: exempt(
      z.string(),
      "It is looked for only among this account's holders.",
    ).optional(),
  }),
  activity: "invite",
  approvable: true,
  async run(context): Promise<{ email: string }> {
    const { db, input, audit } = context;
    const people = await peopleOf(db, input.accountId);
    const person = people.find((one) => one.id === (input.customerId ?? one.id));
    if (!person) throw new NotFound("customerId");
    const { id, name, email } = person;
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

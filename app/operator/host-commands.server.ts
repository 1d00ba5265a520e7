import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { hostOperation } from "~/access/operation.server";
import { tellOwners } from "~/banks/owners.server";
import { findLogin } from "~/identity/logins.server";
import { mailRegistrationLink } from "~/identity/register.server";
import { mailSecurityNotice } from "~/identity/security-notice.server";
import { email } from "~/values/email";
import { caseless, text } from "~/values/text";

export const addOperator = hostOperation({
  name: "host.add-operator",
  input: z.object({ email }),
  async run(context): Promise<void> {
    const { db, input, audit } = context;
    if (await findLogin(db, input.email))
      throw new Refusal(
        "address-in-use",
        `${input.email} already has a login. An operator needs an address of their own.`,
      );
    await mailRegistrationLink(context, input.email, { name: "Operator", operator: true });
    audit(input);
  },
});

/** For a bank or a person whose address has changed. The list is turned off, and its entries stay. */
export const recoverNetworks = hostOperation({
  name: "host.recover-networks",
  input: z.object({ who: text(254, "Name a bank, or a login's email address.") }),
  async run(context): Promise<string> {
    const { db, input, audit } = context;
    const subject = "An allow-list has been turned off";
    const bank = await db
      .updateTable("banks")
      .set({ networksEnforced: false })
      .where("nameKey", "=", caseless(input.who))
      .returning(["id", "name"])
      .executeTakeFirst();
    if (bank) {
      audit.actor({ id: null, bankId: bank.id });
      await tellOwners(context, bank.id, {
        subject,
        what: `The operator of the host has turned off the allow-list of ${bank.name}. Correct it, and turn it on again.`,
      });
      return bank.name;
    }

    const login = await findLogin(db, input.who.toLowerCase());
    if (!login)
      throw new Refusal(
        "unknown",
        `There is no bank called ${input.who}, and no login with that address.`,
      );
    await db
      .updateTable("logins")
      .set({ networksEnforced: false })
      .where("id", "=", login.id)
      .execute();
    audit.created("login", login.id);
    await mailSecurityNotice(
      context,
      login.email,
      subject,
      "The operator of the host has turned off your own allow-list.",
    );
    return login.email;
  },
});

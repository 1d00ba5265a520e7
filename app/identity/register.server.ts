import { z } from "zod";
import type { Context } from "~/access/model/context";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { email } from "~/values/email";
import { personName } from "~/values/text";
import { confirmRegistration } from "~emails/confirm-registration";
import { mailLink } from "./links.server";
import { mayStartLogin } from "./new-address.server";

export const register = loginOperation({
  name: "login.register",
  skip: openToAnyone("Anyone may register, and nothing exists until the mailed link is used."),
  input: z.object({ name: personName, email }),
  async run(context): Promise<void> {
    const { email: address, name } = context.input;
    if (await mayStartLogin(context, address))
      await mailRegistrationLink(context, address, { name, operator: false });
  },
});

export function mailRegistrationLink(
  context: Context,
  address: string,
  { name, operator }: { name: string; operator: boolean },
): Promise<void> {
  const link = {
    purpose: operator ? "operator" : "register",
    email: address,
    details: { name },
  } as const;
  return mailLink(context, link, (url) => confirmRegistration({ url, operator }));
}

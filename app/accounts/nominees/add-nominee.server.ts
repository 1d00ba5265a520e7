import { z } from "zod";
import { spend } from "~/access/caller/rate-limit.server";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { invite } from "~/identity/invite.server";
import { email } from "~/values/email";
import { findAccount, headingOf } from "../accounts.server";
import { NOMINATIONS, nomineesOf } from "./nominees.server";

const MOST_NOMINEES = 10;

export const viewNominees = operation({
  name: "account.view-nominees",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  run: async ({ db, input, offer }) => ({
    account: headingOf(await findAccount(db, input.accountId)),
    nominees: await nomineesOf(db, input.accountId),
    change: offer("nominee.add", "change-nominees"),
    mayRemove: offer("nominee.remove", "revoke-access")?.barredBy === null,
    mayWithdraw: offer("nominee.withdraw-invitation", "revoke-access")?.barredBy === null,
  }),
});

/** Does not say whether the address is a member of staff's: a holder has no right to know. */
export const addNominee = operation({
  name: "nominee.add",
  input: z.object({ accountId: ref("account"), email }),
  activity: "change-nominees",
  async run(context): Promise<{ email: string }> {
    const { db, input, bank, caller, audit } = context;
    const nominees = await nomineesOf(db, input.accountId);
    if (input.email === caller.email)
      throw new Refusal("nominee-is-holder", "You cannot be your own nominee.", "email");
    if (nominees.some((nominee) => nominee.email === input.email)) {
      throw new Refusal(
        "already-nominee",
        "This address is already a nominee, or has been invited.",
        "email",
      );
    }
    if (nominees.length >= MOST_NOMINEES) {
      throw new Refusal(
        "too-many-nominees",
        `An account has at most ${MOST_NOMINEES} nominees. Remove one first.`,
        "email",
      );
    }

    await spend(context, NOMINATIONS, caller.id);
    await context.inBank(bank.id, (here) => invite(here, { ...input, role: "nominee" }));
    audit({ email: input.email });
    return { email: input.email };
  },
});

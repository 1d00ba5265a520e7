import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { notice } from "~emails/notice";
import { findAccount } from "../accounts.server";
import { mailHolder } from "../mail-holder.server";

export const removeNominee = operation({
  name: "nominee.remove",
  input: z.object({ nomineeId: ref("nominee") }),
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { input, bank, caller, inBank, audit, review } = context;
    const { invitedAs, accountId } = await inBank(bank.id, ({ db }) =>
      db
        .deleteFrom("permits")
        .where("id", "=", input.nomineeId)
        .returning(["invitedAs", "accountId"])
        .executeTakeFirstOrThrow(),
    );
    review({
      title: "Remove this nominee?",
      facts: [["Nominee", invitedAs ?? ""]],
      warnings: ["They stop seeing this account at once."],
      confirmLabel: "Remove nominee",
      destructive: true,
    });
    if (caller.bank && accountId) {
      await mailHolder(context, await findAccount(context.db, accountId), ({ bankName, ending }) =>
        notice({
          from: bankName,
          subject: "A nominee has been removed",
          what: `The bank has stopped ${invitedAs} from viewing your account ending in ${ending}.`,
        }),
      );
    }
    audit({ email: invitedAs, accountId });
  },
});

import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";

export const removeNominee = operation({
  name: "nominee.remove",
  input: z.object({ nomineeId: ref("nominee") }),
  activity: "revoke-access",
  async run({ input, bank, inBank, audit, review }): Promise<void> {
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
    audit({ email: invitedAs, accountId });
  },
});

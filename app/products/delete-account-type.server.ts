import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { refuseIfInUse } from "~/banks/in-use";
import { formatRate } from "~/values/format-rate";
import { countAccountsOfType, findAccountType } from "./account-types.server";
import { KIND_LABELS } from "./kinds";

export const deleteAccountType = operation({
  name: "account-type.delete",
  input: z.object({ accountTypeId: ref("account-type") }),
  async run(context): Promise<void> {
    const { db, input, bank, audit, review } = context;
    const type = await findAccountType(context, input.accountTypeId);
    refuseIfInUse(
      type.name,
      [[await countAccountsOfType(db, type.id), "account"]],
      "Retire it instead.",
    );

    review({
      title: `Delete ${type.name}?`,
      facts: [
        ["Account type", type.name],
        ["Kind", KIND_LABELS[type.kind]],
        ["Yearly rate", formatRate(type.interestRate, bank.locale)],
      ],
      warnings: ["This cannot be undone."],
      confirmLabel: "Delete account type",
      destructive: true,
    });
    await db.deleteFrom("accountTypes").where("id", "=", type.id).execute();
    audit({ before: { ...type } });
  },
});

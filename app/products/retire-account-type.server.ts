import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";

/** A retired type opens no new accounts, and those that it has carry on. It can be offered again. */
export const retireAccountType = operation({
  name: "account-type.retire",
  input: z.object({ accountTypeId: ref("account-type"), retired: z.stringbool().default(true) }),
  async run({ db, now, input: { accountTypeId, retired }, audit }): Promise<{ retired: boolean }> {
    await db
      .updateTable("accountTypes")
      .set({ retiredAt: retired ? now : null })
      .where("id", "=", accountTypeId)
      .execute();
    audit({ retired });
    return { retired };
  },
});

import { z } from "zod";
import { operation } from "~/access/operation.server";

/** Applications that are already waiting stay in the queue. */
export const setApplications = operation({
  name: "bank.set-applications",
  input: z.object({ open: z.stringbool() }),
  async run({ db, input, audit }): Promise<{ open: boolean }> {
    await db.updateTable("banks").set({ takesApplications: input.open }).execute();
    audit({ open: input.open });
    return input;
  },
});

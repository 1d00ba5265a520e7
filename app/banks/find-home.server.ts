import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { holdsAnywhere } from "~/access/permits";
import { checklistOf } from "./view-checklist.server";

/** Where a person starts after signing in. */
export const findHome = listOperation({
  name: "site.find-home",
  permission: "account.list",
  input: z.object({}),
  async run({ db, caller }): Promise<{ home: string }> {
    const settingUp =
      holdsAnywhere(caller, "bank.view-checklist") && !(await checklistOf(db)).account;
    if (settingUp) return { home: "/setup" };
    return { home: holdsAnywhere(caller, "report.view") ? "/dashboard" : "/accounts" };
  },
});

import { z } from "zod";
import { holdsAnywhere } from "~/access/checks/permits";
import type { Permission } from "~/access/model/roles";
import { listOperation } from "~/access/operation.server";
import { checklistOf } from "./view-checklist.server";

const HOMES: [Permission, string][] = [
  ["report.view", "/dashboard"],
  ["account.list", "/accounts"],
  ["audit.view", "/audit"],
  ["platform.operate", "/operator"],
];

/** Where a person starts after signing in. */
export const findHome = listOperation({
  name: "site.find-home",
  input: z.object({}),
  async run({ db, caller }): Promise<{ home: string }> {
    const settingUp =
      holdsAnywhere(caller, "bank.view-checklist") && !(await checklistOf(db)).account;
    if (settingUp) return { home: "/setup" };
    return {
      home: HOMES.find(([permission]) => holdsAnywhere(caller, permission))?.[1] ?? "/settings",
    };
  },
});

import { z } from "zod";
import { hasLimits } from "~/access/model/bank";
import { operation } from "~/access/operation.server";
import { findOwnRoles } from "~/staff/permits/held-permits.server";
import { formatMinor } from "~/values/money";

export const viewControls = operation({
  name: "bank.view-controls",
  permission: "bank.set-policy",
  reads: true,
  input: z.object({}),
  run: async ({ db, bank }) => ({
    staffFactor: bank.policy.staffFactor,
    ...(await db.selectFrom("banks").select("networksEnforced").executeTakeFirstOrThrow()),
    approvalAbove: bank.approvalAboveMinor && formatMinor(BigInt(bank.approvalAboveMinor), bank),
    hasLimits: hasLimits(bank),
    rulesAdjusted: Object.keys(bank.statusRules).length > 0,
    roles: (await findOwnRoles(db)).length,
  }),
});

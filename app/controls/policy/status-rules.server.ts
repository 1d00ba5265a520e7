import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { impliedBy } from "~/access/model/roles";
import type { AdjustedRules } from "~/access/model/suspension-rules";
import {
  ADJUSTABLE_STATUSES,
  DEFAULT_GRID,
  GRID_ACTIVITIES,
} from "~/access/model/suspension-rules";
import { operation } from "~/access/operation.server";
import { tellOwners } from "~/banks/owners.server";
import { STATUSES } from "~/values/account-statuses";
import { ACTIVITY_LABELS, LIFTER_LABELS } from "./policy-labels";
export const viewStatusRules = operation({
  name: "bank.set-status-rules.form",
  permission: "bank.set-status-rules",
  reads: true,
  input: z.object({}),
  run: async ({ bank }) => ({
    grid: { ...DEFAULT_GRID, ...bank.statusRules },
    adjusted: Object.keys(bank.statusRules).length > 0,
  }),
});

const allows = z.preprocess(
  (value) => [value ?? []].flat(),
  z.array(z.enum(GRID_ACTIVITIES, { error: "Tick only the boxes that are shown." })),
);
const liftedBy = z.enum(["staff", "manager", "owner"], {
  error: "Choose who may move an account out of this status.",
});

/** Only these three statuses can be named, so Closed and Pending approval cannot be edited. */
export const setStatusRules = operation({
  name: "bank.set-status-rules",
  input: z.object({
    "kyc-required": allows,
    dormant: allows,
    frozen: allows,
    "kyc-required-lifted-by": liftedBy,
    "dormant-lifted-by": liftedBy,
    "frozen-lifted-by": liftedBy,
  }),
  run(context): Promise<void> {
    const { input } = context;
    const adjusted: AdjustedRules = {};
    for (const status of ADJUSTABLE_STATUSES) {
      const rule = {
        allows: GRID_ACTIVITIES.filter((activity) => input[status].includes(activity)),
        liftedBy: input[`${status}-lifted-by`],
      };
      if (!isDeepStrictEqual(rule, DEFAULT_GRID[status])) adjusted[status] = rule;
    }
    // Anyone may freeze, so a freeze that was easier to end would be a way round the other statuses.
    const frozenBy = impliedBy(input["frozen-lifted-by"]);
    if (!ADJUSTABLE_STATUSES.every((status) => frozenBy.has(input[`${status}-lifted-by`]))) {
      throw new Refusal(
        "freeze-too-weak",
        "A freeze cannot be easier to end than another status.",
        "frozen-lifted-by",
      );
    }
    return save(context, adjusted);
  },
});

export const resetStatusRules = operation({
  name: "bank.reset-status-rules",
  permission: "bank.set-status-rules",
  input: z.object({}),
  run: (context) => save(context, {}),
});

async function save(context: BankContext, adjusted: AdjustedRules): Promise<void> {
  const { db, bank, audit, review } = context;
  const grid = { ...DEFAULT_GRID, ...adjusted };
  const facts = ADJUSTABLE_STATUSES.map((status): [string, string] => {
    const allowed =
      grid[status].allows.map((activity) => ACTIVITY_LABELS[activity]).join(", ") || "Nothing";
    return [
      STATUSES[status].label,
      `${allowed}\nEnded by: ${LIFTER_LABELS[grid[status].liftedBy ?? "owner"]}`,
    ];
  });
  const warnings = grid.frozen.allows.includes("money-out")
    ? ["Money could leave a frozen account, so a freeze would protect nothing."]
    : [];
  review({
    title: "Apply these rules to every account?",
    facts,
    warnings,
    confirmLabel: "Apply rules",
  });

  await db
    .updateTable("banks")
    .set({ statusRules: JSON.stringify(adjusted) })
    .execute();
  await tellOwners(context, bank.id, {
    from: bank.name,
    subject: "The status rules have changed",
    what: facts.map(([status, rule]) => `${status}: ${rule.replace("\n", ". ")}.`).join(" "),
  });
  audit({ before: JSON.stringify(bank.statusRules), after: JSON.stringify(adjusted) });
}

import { z } from "zod";
import { hasLimits } from "~/access/model/bank";
import { operation } from "~/access/operation.server";
import { proposedLimits } from "~/controls/approvals/set-limits.server";
import { formatMinor } from "~/values/money";
import type { Database } from "~db/connection";

export type Checklist = Record<"accountType" | "branch" | "capital" | "staff" | "account", boolean>;

export const viewChecklist = operation({
  name: "bank.view-checklist",
  reads: true,
  input: z.object({}),
  async run({ db, bank }) {
    const { staffLending, managerLending, dailyTotal } = proposedLimits(bank);
    const amount = (minor: bigint): string => formatMinor(minor, bank);
    return {
      bankName: bank.name,
      done: await checklistOf(db),
      proposedLimits: hasLimits(bank)
        ? null
        : `staff lend up to ${amount(staffLending)}, managers up to ${amount(managerLending)}, and nobody pays out more than ${amount(dailyTotal)} of one customer's money in a day`,
    };
  },
});

export async function checklistOf(db: Database): Promise<Checklist> {
  return db
    .selectNoFrom(({ exists, or, selectFrom }) => [
      exists(selectFrom("accountTypes").select("id")).as("accountType"),
      exists(selectFrom("branches").select("id")).as("branch"),
      or([
        exists(selectFrom("permits").select("id").where("branchId", "is not", null)),
        exists(selectFrom("invitations").select("id").where("branchId", "is not", null)),
      ]).as("staff"),
      exists(
        selectFrom("monthTotals")
          .select("heading")
          .where("heading", "in", ["capital", "shares", "opening-balances"]),
      ).as("capital"),
      exists(selectFrom("accounts").select("id")).as("account"),
    ])
    .$castTo<Checklist>()
    .executeTakeFirstOrThrow();
}

import { z } from "zod";
import { OutOfDate } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { suspensionFields } from "~/values/suspension-fields";
import { tellStaff } from "../tell-staff.server";
import { findBranch } from "./branches.server";

export const suspendBranch = operation({
  name: "branch.suspend",
  input: z.object({ branchId: ref("branch"), ...suspensionFields }),
  activity: ({ suspended }) => (suspended ? "freeze" : "lift"),
  async run(context): Promise<{ suspended: boolean }> {
    const {
      db,
      now,
      input: { branchId, suspended, reason },
      audit,
      review,
    } = context;
    const branch = await findBranch(db, branchId);
    if (branch.suspended === suspended) throw new OutOfDate("This branch");
    if (suspended) {
      review({
        title: `Suspend ${branch.name}?`,
        facts: [["Reason", reason]],
        warnings: [
          "Every account at this branch becomes view-only, for staff and customers alike.",
        ],
        confirmLabel: "Suspend branch",
        destructive: true,
      });
    }

    await db
      .updateTable("branches")
      .set({ suspendedAt: suspended ? now : null })
      .where("id", "=", branchId)
      .execute();
    const subject = `${branch.name} ${suspended ? "has been suspended" : "is open again"}`;
    await tellStaff(
      context,
      {
        subject,
        reason,
        what: `Its accounts ${suspended ? "are view-only until an owner lifts this" : "can be served as usual"}.`,
      },
      branchId,
    );
    audit({ before: branch.suspended, after: suspended, reason });
    return { suspended };
  },
});

import { z } from "zod";
import { OutOfDate } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { version } from "~/values/text";
import { branchFields, findBranch, uniqueBranchColumns } from "./branches.server";

export const viewBranchForm = operation({
  name: "branch.edit.form",
  permission: "branch.edit",
  reads: true,
  input: z.object({ branchId: ref("branch") }),
  run: async ({ db, input }) => ({ branch: await findBranch(db, input.branchId) }),
});

export const editBranch = operation({
  name: "branch.edit",
  input: branchFields.extend({ branchId: ref("branch"), version }),
  async run(context): Promise<{ branchId: string }> {
    const { db, input, audit } = context;
    const before = await findBranch(db, input.branchId);
    if (before.version !== input.version) throw new OutOfDate("This branch");

    const columns = await uniqueBranchColumns(context, input, before.id);
    await db
      .updateTable("branches")
      .set({ ...columns, version: before.version + 1 })
      .where("id", "=", before.id)
      .execute();
    audit({ before: { ...before }, after: input });
    return { branchId: before.id };
  },
});

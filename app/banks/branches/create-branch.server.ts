import { emptyFormFor, operation } from "~/access/operation.server";
import { branchFields, uniqueBranchColumns } from "./branches.server";

export const viewNewBranchForm = emptyFormFor("branch.create");

export const createBranch = operation({
  name: "branch.create",
  input: branchFields,
  async run(context): Promise<{ branchId: string }> {
    const { db, now, input, bank, audit } = context;
    const columns = await uniqueBranchColumns(context, input);
    const { id } = await db
      .insertInto("branches")
      .values({ ...columns, bankId: bank.id, createdAt: now })
      .returning("id")
      .executeTakeFirstOrThrow();
    audit.created("branch", id);
    audit({ after: input });
    return { branchId: id };
  },
});

import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { refuseIfInUse } from "../in-use";
import { findBranch } from "./branches.server";

export const deleteBranch = operation({
  name: "branch.delete",
  input: z.object({ branchId: ref("branch") }),
  async run({ db, input, audit, review }): Promise<void> {
    const branch = await findBranch(db, input.branchId);
    const countIn = async (
      table:
        | "accounts"
        | "permits"
        | "invitations"
        | "approvals"
        | "apiKeys"
        | "tills"
        | "monthTotals",
    ): Promise<bigint> => {
      const { count } = await db
        .selectFrom(table)
        .select(db.fn.countAll<bigint>().as("count"))
        .where("branchId", "=", branch.id)
        .executeTakeFirstOrThrow();
      return count;
    };
    refuseIfInUse(branch.name, [
      [await countIn("accounts"), "account"],
      [await countIn("permits"), "staff role"],
      [await countIn("invitations"), "open invitation"],
      [await countIn("approvals"), "request"],
      [await countIn("apiKeys"), "key"],
      [await countIn("tills"), "till"],
    ]);
    if ((await countIn("monthTotals")) > 0n)
      throw new Refusal(
        "in-use",
        `${branch.name} has entries in the books, so it cannot be deleted.`,
      );

    review({
      title: `Delete ${branch.name}?`,
      facts: [
        ["Branch", branch.name],
        ["Code", branch.code],
        ["Address", branch.address],
      ],
      warnings: ["This cannot be undone."],
      confirmLabel: "Delete branch",
      destructive: true,
    });
    await db.deleteFrom("branches").where("id", "=", branch.id).execute();
    audit({ before: { ...branch } });
  },
});

import { z } from "zod";
import { operation } from "~/access/operation.server";
import type { Database } from "~db/connection";

export type Checklist = Record<"accountType" | "branch" | "staff" | "account", boolean>;

export const viewChecklist = operation({
  name: "bank.view-checklist",
  reads: true,
  input: z.object({}),
  async run({ db, bank }): Promise<{ bankName: string; done: Checklist }> {
    return { bankName: bank.name, done: await checklistOf(db) };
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
      exists(selectFrom("accounts").select("id")).as("account"),
    ])
    .$castTo<Checklist>()
    .executeTakeFirstOrThrow();
}

import { emptyFormFor, operation } from "~/access/operation.server";
import { accountTypeFields, termOf, uniqueNameColumns } from "./account-types.server";

export const viewNewAccountTypeForm = emptyFormFor("account-type.create");

export const createAccountType = operation({
  name: "account-type.create",
  input: accountTypeFields,
  async run(context): Promise<{ accountTypeId: string }> {
    const { db, now, input, bank, audit } = context;
    const names = await uniqueNameColumns(context, input.name);
    const { id } = await db
      .insertInto("accountTypes")
      .values({ ...input, ...names, termMonths: termOf(input), bankId: bank.id, createdAt: now })
      .returning("id")
      .executeTakeFirstOrThrow();
    audit.created("account-type", id);
    audit({ after: input });
    return { accountTypeId: id };
  },
});

import { z } from "zod";
import { operation } from "~/access/operation.server";
import { OutOfDate, Refusal } from "~/access/problems";
import { ref } from "~/access/references";
import { version } from "~/input/text";
import {
  accountTypeFields,
  countAccountsOfType,
  findAccountType,
  uniqueNameColumns,
} from "./account-types.server";

export const viewAccountTypeForm = operation({
  name: "account-type.edit.form",
  permission: "account-type.edit",
  reads: true,
  input: z.object({ accountTypeId: ref("account-type") }),
  run: async ({ db, input }) => ({
    type: await findAccountType(db, input.accountTypeId),
    used: (await countAccountsOfType(db, input.accountTypeId)) > 0n,
  }),
});

export const editAccountType = operation({
  name: "account-type.edit",
  input: accountTypeFields.extend({ accountTypeId: ref("account-type"), version }),
  async run(context): Promise<void> {
    const { db, input, audit } = context;
    const { accountTypeId, ...fields } = input;
    const before = await findAccountType(db, accountTypeId);
    if (before.version !== input.version) throw new OutOfDate("This account type");
    if (input.kind !== before.kind && (await countAccountsOfType(db, accountTypeId)) > 0n) {
      throw new Refusal("kind-fixed", `${before.name} has accounts, so it keeps its kind.`, "kind");
    }

    const names = await uniqueNameColumns(context, input.name, accountTypeId);
    await db
      .updateTable("accountTypes")
      .set({ ...fields, ...names, version: before.version + 1 })
      .where("id", "=", accountTypeId)
      .execute();
    audit({ before: { ...before }, after: fields });
  },
});

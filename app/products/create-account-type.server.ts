import { z } from "zod";
import { emptyFormFor, operation } from "~/access/operation.server";
import { checkbox } from "~/values/text";
import {
  accountTypeFields,
  refuseIfNoShares,
  termOf,
  uniqueNameColumns,
} from "./account-types.server";
import { loanTermFields, saveLoanTerms } from "./loan-terms.server";
import { saveSavingsTerms, savingsTermFields } from "./savings-terms.server";

export const viewNewAccountTypeForm = emptyFormFor("account-type.create");

export const createAccountType = operation({
  name: "account-type.create",
  input: accountTypeFields.extend({
    ...savingsTermFields.shape,
    ...loanTermFields.shape,
    shares: z.union([z.boolean(), checkbox]).default(false),
  }),
  async run(context): Promise<{ accountTypeId: string }> {
    const { db, now, input, bank, audit } = context;
    const { name, kind, interestRate, compounding, posting, dayCount, shares: isShares } = input;
    const plain = {
      name,
      kind,
      interestRate,
      compounding,
      posting,
      dayCount,
      termMonths: termOf(input),
      isShares,
    };
    if (isShares) refuseIfNoShares(input);
    const names = await uniqueNameColumns(context, input.name);
    const { id } = await db
      .insertInto("accountTypes")
      .values({ ...plain, ...names, bankId: bank.id, createdAt: now })
      .returning("id")
      .executeTakeFirstOrThrow();
    audit.created("account-type", id);
    audit({ after: plain });
    await saveSavingsTerms(context, { ...plain, id }, input);
    if (kind === "loan") await saveLoanTerms(context, { ...plain, id }, input);
    return { accountTypeId: id };
  },
});

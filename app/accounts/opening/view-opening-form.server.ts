import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { mention } from "~/access/references";
import { KIND_LABELS } from "~/banks/account-types/kinds";
import { branchChoices } from "~/banks/branches/branches.server";
import { plainRate } from "~/input/rate";
import { findCustomer } from "../customers/customers.server";

export const viewOpeningForm = listOperation({
  name: "account.open.form",
  permission: "account.open",
  input: z.object({ customerId: mention("customer").optional() }),
  async run(context) {
    const { db, input, caller } = context;
    const types = await db
      .selectFrom("accountTypes")
      .select(["id", "name", "kind", "interestRate"])
      .where("retiredAt", "is", null)
      .orderBy("nameKey")
      .execute();
    const customer = input.customerId ? await findCustomer(db, input.customerId) : null;
    return {
      currency: caller.bank?.currency,
      branches: await branchChoices(context),
      types: types.map(({ id, name, kind, interestRate }) => ({
        value: id,
        label: `${name} · ${KIND_LABELS[kind]} · ${plainRate(interestRate)}%`,
      })),
      customer: customer && {
        id: customer.id,
        name: customer.name,
        email: customer.email,
        identityNumber: customer.identityNumber,
      },
    };
  },
});

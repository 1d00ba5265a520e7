import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { mention } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { findCustomer } from "~/customers/customers.server";
import { offeredTypes } from "~/products/account-types.server";

export const viewOpeningForm = listOperation({
  name: "account.open.form",
  permission: "account.open",
  input: z.object({ customerId: mention("customer").optional() }),
  async run(context) {
    const { db, input, caller } = context;
    const customer = input.customerId ? await findCustomer(db, input.customerId) : null;
    return {
      currency: caller.bank?.currency,
      branches: await branchChoices(context),
      types: caller.bank ? await offeredTypes({ ...context, bank: caller.bank }) : [],
      customer: customer && {
        id: customer.id,
        name: customer.name,
        email: customer.email,
        identityNumber: customer.identityNumber,
      },
    };
  },
});

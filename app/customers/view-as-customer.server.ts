import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import type { Started } from "~/staff/permits/view-as.server";
import { startView, viewFields } from "~/staff/permits/view-as.server";
import { findCustomer } from "./customers.server";

export const viewAsCustomer = operation({
  name: "customer.view-as",
  input: z.object({ customerId: ref("customer"), ...viewFields }),
  sensitive: true,
  activity: "view",
  async run(context): Promise<Started> {
    const { loginId, name, email } = await findCustomer(context.db, context.input.customerId);
    if (!loginId || !email) throw new Refusal("not-online", `${name} does not bank online.`);
    return startView(context, { id: loginId, name, email }, context.input);
  },
});

export const viewAsCustomerForm = operation({
  name: "customer.view-as.form",
  permission: "customer.view-as",
  reads: true,
  sensitive: true,
  input: z.object({ customerId: ref("customer") }),
  run: async ({ db, input }) => ({
    name: (await findCustomer(db, input.customerId)).name,
    back: `/customers/${input.customerId}`,
  }),
});

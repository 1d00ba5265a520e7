import { z } from "zod";
import { OutOfDate } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { version } from "~/values/text";
import { inviteToAllAccounts, leaveOldEmail, whyEmailIsFixed } from "./change-email.server";
import { customerFields, findCustomer, searchColumns } from "./customers.server";

export const viewCustomerForm = operation({
  name: "customer.edit.form",
  permission: "customer.edit",
  reads: true,
  input: z.object({ customerId: ref("customer") }),
  async run(context) {
    const { loginId, ...customer } = await findCustomer(context.db, context.input.customerId);
    return { customer, emailBarredBy: await whyEmailIsFixed(context, customer.id) };
  },
});

export const editCustomer = operation({
  name: "customer.edit",
  input: customerFields.extend({ customerId: ref("customer"), version }),
  async run(context): Promise<{ customerId: string }> {
    const { db, input, audit } = context;
    const { loginId, id, ...before } = await findCustomer(db, input.customerId);
    if (before.version !== input.version) throw new OutOfDate("This customer's record");

    const { name, identityNumber, email = null, phone = null, address = null } = input;
    const after = { name, identityNumber, email, phone, address, version: before.version + 1 };
    if (email !== before.email) await leaveOldEmail(context, { ...before, id, loginId }, email);
    await db
      .updateTable("customers")
      .set({ ...after, ...searchColumns(input) })
      .where("id", "=", id)
      .execute();
    if (email && email !== before.email) await inviteToAllAccounts(context, { id, name, email });

    audit({ before, after });
    return { customerId: id };
  },
});

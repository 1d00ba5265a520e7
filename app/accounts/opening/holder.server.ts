import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import {
  type Customer,
  type CustomerFields,
  findCustomer,
  insertCustomer,
  lockCustomerAt,
  refuseStaffAddress,
} from "~/customers/customers.server";
import { bareIdentityNumber } from "~/values/identity-number";
import type { Database } from "~db/connection";

export interface Holder extends Customer {
  isNew: boolean;
  /** What staff should know before they confirm. */
  warnings: string[];
}

export async function pickedHolder(db: Database, customerId: string): Promise<Holder> {
  return { ...(await findCustomer(db, customerId)), isNew: false, warnings: [] };
}

/** The customer with this email, or a new one. An identity number alone never decides who it is. */
export async function typedHolder(context: BankContext, typed: CustomerFields): Promise<Holder> {
  const { db } = context;
  await refuseStaffAddress(db, typed.email, "email");
  const known = typed.email ? await lockCustomerAt(context, typed.email) : undefined;
  if (known) return confirmSamePerson(known, typed);

  const namesake = await db
    .selectFrom("customers")
    .select("name")
    .where("identityNumber", "=", typed.identityNumber)
    .orderBy("createdAt")
    .executeTakeFirst();
  const customer = await insertCustomer(context, typed);
  const warnings = namesake
    ? [
        `${namesake.name} already has this identity number. If this is the same person, go back and pick them as a known customer.`,
      ]
    : [];
  return { ...customer, isNew: true, warnings };
}

function confirmSamePerson(known: Customer, typed: CustomerFields): Holder {
  if (bareIdentityNumber(known.identityNumber) !== bareIdentityNumber(typed.identityNumber)) {
    throw new Refusal(
      "identity-differs",
      `This email address belongs to your customer ${known.name}, whose identity number is different. Check the number, or use another address.`,
      "identityNumber",
    );
  }
  const differs = (["name", "phone", "address"] as const).filter(
    (field) => typed[field] && typed[field] !== known[field],
  );
  const warnings =
    differs.length > 0
      ? [
          `This customer is already known, and their record stays as it is. The ${new Intl.ListFormat("en-GB").format(differs)} that you typed will not be saved.`,
        ]
      : [];
  return { ...known, isNew: false, warnings };
}

import type { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { mention } from "~/access/references/declare";
import {
  type Customer,
  type CustomerFields,
  customerFields,
  findNamesake,
  findPresentCustomer,
  insertCustomer,
  lockCustomerAt,
  refuseStaffAddress,
} from "~/customers/customers.server";
import { refuseIfRelatedHolder } from "~/customers/related.server";
import { bareIdentityNumber } from "~/values/identity-number";

export interface Holder extends Customer {
  isNew: boolean;
  /** What staff should know before they confirm. */
  warnings: string[];
}

/** The fields of a form that takes a known customer or a new one. */
export const knownOrNew = customerFields
  .partial()
  .extend({ customerId: mention("customer").optional() })
  // `when` has these reported together with the other fields' faults, and not after them.
  .refine((input) => input.customerId ?? input.name, {
    path: ["name"],
    message: "Enter a name.",
    when: () => true,
  })
  .refine((input) => input.customerId ?? input.identityNumber, {
    path: ["identityNumber"],
    message: "Enter the identity number.",
    when: () => true,
  });

export async function holderNamedBy(
  context: BankContext,
  input: z.output<typeof knownOrNew>,
): Promise<Holder> {
  const holder = input.customerId
    ? { ...(await findPresentCustomer(context.db, input.customerId)), isNew: false, warnings: [] }
    : await typedHolder(context, customerFields.parse(input));
  await refuseIfRelatedHolder(context, holder);
  return holder;
}

/** The customer with this email, or a new one. An identity number alone never decides who it is. */
async function typedHolder(context: BankContext, typed: CustomerFields): Promise<Holder> {
  const { db } = context;
  await refuseStaffAddress(db, typed.email, "email");
  const known = typed.email ? await lockCustomerAt(context, typed.email) : undefined;
  if (known) return confirmSamePerson(known, typed);

  const namesake = await findNamesake(db, typed);
  const customer = await insertCustomer(context, typed);
  const warnings = namesake
    ? [
        `${namesake.name} already has this identity number. If this is the same person, go back and pick them as a known customer.`,
      ]
    : [];
  return { ...customer, isNew: true, warnings };
}

const DETAILS = [
  ["name", "name"],
  ["phone", "phone"],
  ["address", "address"],
  ["dateOfBirth", "date of birth"],
] as const;

function confirmSamePerson(known: Customer, typed: CustomerFields): Holder {
  if (bareIdentityNumber(known.identityNumber) !== bareIdentityNumber(typed.identityNumber)) {
    throw new Refusal(
      "identity-differs",
      `This email address belongs to your customer ${known.name}, whose identity number is different. Check the number, or use another address.`,
      "identityNumber",
    );
  }
  const differs = DETAILS.flatMap(([field, label]) =>
    typed[field] && typed[field] !== known[field] ? label : [],
  );
  const warnings =
    differs.length > 0
      ? [
          `This customer is already known, and their record stays as it is. The ${new Intl.ListFormat("en-GB").format(differs)} that you typed will not be saved.`,
        ]
      : [];
  return { ...known, isNew: false, warnings };
}

import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { findStaffMember } from "~/staff/staff.server";
import { email } from "~/values/email";
import { bareIdentityNumber } from "~/values/identity-number";
import { fold } from "~/values/search";
import { personName, postalAddress, text } from "~/values/text";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";

export const customerFields = z.object({
  name: personName,
  identityNumber: text(24, "Enter the identity number."),
  email: email.optional(),
  phone: text(32)
    .regex(/^\+?[\d\s().\-/]*\d[\d\s().\-/]*$/, "Enter a phone number in digits.")
    .optional(),
  address: postalAddress.optional(),
});
export type CustomerFields = z.output<typeof customerFields>;

export interface Customer {
  id: string;
  name: string;
  identityNumber: string;
  email: string | null;
  phone: string | null;
  address: string | null;
  loginId: string | null;
  version: number;
}

export const CUSTOMER_COLUMNS = [
  "id",
  "name",
  "identityNumber",
  "email",
  "phone",
  "address",
  "loginId",
  "version",
] as const;

export function findCustomer(db: Database, id: string): Promise<Customer> {
  return db
    .selectFrom("customers")
    .select(CUSTOMER_COLUMNS)
    .where("id", "=", id)
    .executeTakeFirstOrThrow();
}

export function findCustomerAt(db: Database, address: string): Promise<Customer | undefined> {
  return db
    .selectFrom("customers")
    .select(CUSTOMER_COLUMNS)
    .where("email", "=", address)
    .executeTakeFirst();
}

export function searchColumns({
  name,
  email: address,
  identityNumber,
}: Pick<CustomerFields, "name" | "email" | "identityNumber">): {
  sortName: string;
  searchText: string;
} {
  return {
    sortName: fold(name),
    searchText: fold(name, address, identityNumber, bareIdentityNumber(identityNumber)),
  };
}

/** Only the bank's own staff are named. Any other conflict is told to the recipient alone. */
export async function refuseStaffAddress(
  db: Database,
  address: string | undefined,
  field: string,
): Promise<void> {
  const member = address && (await findStaffMember(db, address));
  if (member) {
    throw new Refusal(
      "staff-address",
      `This is the staff address of ${member.name}. Customers and nominees need another.`,
      field,
    );
  }
}

/** Locked, so that an invitation being accepted this instant cannot miss a new account. */
export async function lockCustomerAt(
  { db, bank }: BankContext,
  address: string,
): Promise<Customer | undefined> {
  await takeTurns(db, `customer of ${bank.id} at ${address}`);
  return db
    .selectFrom("customers")
    .select(CUSTOMER_COLUMNS)
    .where("email", "=", address)
    .forNoKeyUpdate()
    .executeTakeFirst();
}

export function insertCustomer(
  { db, now, bank }: BankContext,
  fields: CustomerFields & { loginId?: string },
): Promise<Customer> {
  return db
    .insertInto("customers")
    .values({ ...fields, ...searchColumns(fields), bankId: bank.id, createdAt: now })
    .returning(CUSTOMER_COLUMNS)
    .executeTakeFirstOrThrow();
}

import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { findStaffMember } from "~/staff/staff.server";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import { plainDigits } from "~/values/digits";
import { email } from "~/values/email";
import { bareIdentityNumber, identityNumber, isPlaceholder } from "~/values/identity-number";
import { bare, fold, wordsOfEmail } from "~/values/search";
import { personName, postalAddress, text } from "~/values/text";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { CustomerKind } from "~db/vocabulary";

const PHONE = /^\+?[\d\s().\-/]*\d[\d\s().\-/]*$/;

export const customerFields = z.object({
  name: personName,
  identityNumber,
  email: email.optional(),
  phone: text(32)
    .refine(
      (typed) => PHONE.test(plainDigits(typed).replace(/\p{Pd}/gu, "-")),
      "Enter a phone number in digits.",
    )
    .optional(),
  address: postalAddress.optional(),
  customerKind: z
    .enum(["person", "organisation"], { error: "Choose person or organisation." })
    .optional()
    .describe("An organisation's identity number is its registration number."),
  dateOfBirth: day.optional(),
});
export type CustomerFields = z.output<typeof customerFields>;

export interface Customer {
  id: string;
  name: string;
  identityNumber: string;
  email: string | null;
  phone: string | null;
  address: string | null;
  customerKind: CustomerKind;
  dateOfBirth: string | null;
  loginId: string | null;
  /** Such a record is kept only for what points to it. */
  mergedInto: string | null;
  erasedAt: Date | null;
  version: number;
}

export const CUSTOMER_COLUMNS = [
  "id",
  "name",
  "identityNumber",
  "email",
  "phone",
  "address",
  "kind as customerKind",
  "bornOn as dateOfBirth",
  "loginId",
  "mergedInto",
  "erasedAt",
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

type Details = Pick<Customer, "name" | "identityNumber"> & {
  [Field in "email" | "phone" | "address" | "customerKind" | "dateOfBirth"]?:
    | Customer[Field]
    | undefined;
};

/** A customer's details as they are stored, with what they are sorted, compared and found by. */
export function columnsOf(details: Details) {
  const { name, identityNumber: typed, email: address = null, phone = null } = details;
  const identityKey = bareIdentityNumber(typed);
  const words = [
    bare(name),
    identityKey,
    bare(phone).replaceAll(" ", ""),
    address && wordsOfEmail(address),
  ];
  return {
    ...{ name, identityNumber: typed, email: address, phone, identityKey },
    address: details.address ?? null,
    kind: details.customerKind ?? "person",
    bornOn: details.dateOfBirth ?? null,
    sortName: fold(name),
    searchText: words.filter(Boolean).join(" "),
  };
}

/** What stays of a record that has been merged or erased. No search finds it. */
export const BLANK = {
  ...{ email: null, phone: null, address: null, bornOn: null, loginId: null },
  identityNumber: "-",
  identityKey: "",
  searchText: "",
};

export function refuseImpossibleBirth(
  { bank, now }: Pick<BankContext, "bank" | "now">,
  { customerKind, dateOfBirth }: Pick<Details, "customerKind" | "dateOfBirth">,
): void {
  if (!dateOfBirth) return;
  if (customerKind === "organisation")
    throw new Refusal("not-a-person", "An organisation has no date of birth.", "dateOfBirth");
  if (dateOfBirth > businessDate(bank, now))
    throw new Refusal("born-in-future", "This date of birth lies in the future.", "dateOfBirth");
}

/** For a record that is about to be added to or changed. */
export async function findPresentCustomer(db: Database, id: string): Promise<Customer> {
  const customer = await findCustomer(db, id);
  if (customer.mergedInto)
    throw new Refusal("customer-merged", "This record has been merged into another. Use that one.");
  if (customer.erasedAt)
    throw new Refusal("customer-erased", "This customer's details have been erased.");
  return customer;
}

/** The oldest other record with this identity number, however either was typed. */
export async function findNamesake(
  db: Database,
  { id, identityNumber: typed }: { id?: string; identityNumber: string },
): Promise<{ id: string; name: string } | undefined> {
  if (isPlaceholder(typed)) return undefined;
  return db
    .selectFrom("customers")
    .select(["id", "name"])
    .where("identityKey", "=", bareIdentityNumber(typed))
    .where("id", "is distinct from", id ?? null)
    .orderBy("createdAt")
    .executeTakeFirst();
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

export async function insertCustomer(
  { db, now, bank }: BankContext,
  fields: CustomerFields & { loginId?: string },
): Promise<Customer> {
  refuseImpossibleBirth({ bank, now }, fields);
  return db
    .insertInto("customers")
    .values({ ...columnsOf(fields), loginId: fields.loginId, bankId: bank.id, createdAt: now })
    .returning(CUSTOMER_COLUMNS)
    .executeTakeFirstOrThrow();
}

import type { Database } from "~db/connection";
import { findStaffMember } from "./staff.server";

export interface KnownPerson {
  id: string;
  name: string;
  email: string;
  kind: "staff" | "customer";
}

/** The member of staff at an address, or the customer of this bank who signs in with it. */
export async function findKnownPerson(
  db: Database,
  email: string,
): Promise<KnownPerson | undefined> {
  const member = await findStaffMember(db, email);
  if (member) return { ...member, email, kind: "staff" };
  const customer = await db
    .selectFrom("customers")
    .select(["loginId", "name"])
    .where("email", "=", email)
    .executeTakeFirst();
  return customer?.loginId
    ? { id: customer.loginId, name: customer.name, email, kind: "customer" }
    : undefined;
}

export const NOBODY_KNOWN =
  "No member of staff, and no customer who banks online, has this address.";

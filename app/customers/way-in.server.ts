import { sql } from "kysely";
import { approvesOnlyPart } from "~/access/checks/approver";
import { scopeOf } from "~/access/checks/scope.server";
import { asksSecondPerson } from "~/access/model/bank";
import type { BankContext, Scope } from "~/access/model/context";
import { tellOwners } from "~/banks/owners.server";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import type { Database } from "~db/connection";
import { refuseIfRelated } from "./related.server";

/** Whether the customer has an account outside a scope, open or closed. */
export async function banksOutside(
  db: Database,
  customerId: string,
  within: ReturnType<Scope>,
): Promise<boolean> {
  const elsewhere = await db
    .selectFrom("accounts")
    .select("id")
    .where("customerId", "=", customerId)
    .where((eb) => eb.not(within))
    .executeTakeFirst();
  return elsewhere !== undefined;
}

/**
 * Whoever reads a holder's mail can move all their money, and needs no second person for that. So
 * inviting an address counts as paying out all that the customer holds.
 */
export async function clearWayIn(
  context: BankContext,
  customer: { id: string; name: string },
  email: string,
): Promise<void> {
  const { db, bank, site, caller, approver } = context;
  refuseIfRelated(context, { email, staffIds: [] });
  const approves =
    approver && scopeOf(approver, "approval.decide")({ branch: "accounts.branchId" });
  if (approves && (await banksOutside(db, customer.id, approves))) throw approvesOnlyPart();
  if (!asksSecondPerson(bank) && !approver) return;

  const { held } = await db
    .selectFrom("accounts")
    .select(sql<string>`coalesce(sum(greatest(balance_minor + overdraft_minor, 0)), 0)`.as("held"))
    .where("customerId", "=", customer.id)
    .executeTakeFirstOrThrow();
  clearAmount(context, BigInt(held), "This lets a new address into accounts that hold");
  await clearPayout(context, customer.id, BigInt(held));

  await tellOwners(context, bank.id, {
    from: bank.name,
    subject: "A new address has been let into a customer's accounts",
    what: `${caller.name} has invited ${email} as ${customer.name}${approver ? `, and ${approver.name} approved that` : ""}.`,
    link: { label: "See the customer", url: `${site.publicUrl}/customers/${customer.id}` },
  });
}

import { sql } from "kysely";
import { approvesOnlyPart } from "~/access/checks/approver";
import { scopeOf } from "~/access/checks/scope.server";
import { asksSecondPerson } from "~/access/model/bank";
import type { BankContext, Scope } from "~/access/model/context";
import { Forbidden } from "~/access/model/problems";
import { BRANCHES_OF_CUSTOMER } from "~/access/model/records.server";
import { tellOwners } from "~/banks/owners.server";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import type { Database } from "~db/connection";
import { refuseIfRelated } from "./related.server";

/** The ids of the accounts that a customer stands behind, in any role. */
export function accountsBehind(db: Database, customerId: string) {
  return db.selectFrom("accountPeople").select("accountId").where("customerId", "=", customerId);
}

/** For what only somebody who answers for every branch at which the customer has ever banked may do. */
export async function demandEveryBranch(
  { db, scope }: BankContext,
  customerId: string,
): Promise<void> {
  const { rows: elsewhere } = await sql`
    select from customers, lateral (${sql.raw(BRANCHES_OF_CUSTOMER)}) as theirs
    where customers.id = ${customerId} and not ${scope({ branch: "theirs.branchId" })}`.execute(db);
  if (elsewhere.length > 0)
    throw new Forbidden(
      "not-permitted",
      "This customer also banks at a branch that you do not manage, so an owner must do this.",
    );
}

/** Whether the customer has an account outside a scope, open or closed. */
export async function banksOutside(
  db: Database,
  customerId: string,
  within: ReturnType<Scope>,
): Promise<boolean> {
  const elsewhere = await db
    .selectFrom("accounts")
    .select("id")
    .where("id", "in", accountsBehind(db, customerId))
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
    .where("id", "in", accountsBehind(db, customer.id))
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

/** For a customer who has accepted this bank already. */
export async function grantHolder(
  { db, now, bank }: BankContext,
  login: { id: string; email: string },
  accountId: string,
): Promise<void> {
  await db
    .insertInto("permits")
    .values({
      loginId: login.id,
      permission: "holder",
      bankId: bank.id,
      accountId,
      invitedAs: login.email,
      grantedAt: now,
    })
    .execute();
}

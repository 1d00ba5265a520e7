import { sql } from "kysely";
import { z } from "zod";
import { approvesOwnCustomer } from "~/access/checks/approver";
import { isRelated, mailboxOf, OWN_CUSTOMER } from "~/access/checks/related";
import type { Ties } from "~/access/model/chain";
import type { BankContext } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { tiesAsJson } from "~/access/references/find-records.server";
import { tellOwners } from "~/banks/owners.server";
import { tellPerson } from "~/banks/tell-staff.server";
import { findMember } from "~/staff/members.server";
import { bareIdentityNumber } from "~/values/identity-number";
import type { Database } from "~db/connection";
import type { StaffRelation } from "~db/vocabulary";
import { findCustomer } from "./customers.server";
import { RELATION_LABELS } from "./relations";

/** The pipeline's own check, for a customer whom the input does not name by id. */
export function refuseIfRelated({ caller, approver }: BankContext, ties: Ties): void {
  if (isRelated(caller, ties)) throw new Forbidden("own-customer", OWN_CUSTOMER);
  if (approver && isRelated(approver, ties)) throw approvesOwnCustomer();
}

/** The same for a holder, with the ties of every record that has their identity number. */
export async function refuseIfRelatedHolder(
  context: BankContext,
  { identityNumber }: { identityNumber: string },
): Promise<void> {
  const { db } = context;
  const records = await db
    .selectFrom("customers")
    .select(tiesAsJson(sql`customers.id`).as("ties"))
    .where("identityKey", "=", bareIdentityNumber(identityNumber))
    .execute();
  for (const { ties } of records) if (ties) refuseIfRelated(context, ties);
}

function presentStaff(db: Database): Promise<{ id: string; name: string; email: string }[]> {
  return db
    .selectFrom("logins")
    .select(["id", "name", "email"])
    .where("removedAt", "is", null)
    .orderBy("searchText")
    .execute();
}

/** For many customers at once: returns a function that gives the ids of the staff related to one. */
export async function relatedStaffFinder(
  db: Database,
): Promise<
  (customerId: string, email: string | null | undefined, others?: Ties | null) => string[]
> {
  const marks = await db.selectFrom("relatedCustomers").select(["customerId", "loginId"]).execute();
  const found = new Map<string, string[]>();
  const add = (key: string, id: string): unknown => found.set(key, [...(found.get(key) ?? []), id]);
  for (const { customerId, loginId } of marks) add(customerId, loginId);
  for (const { id, email } of await presentStaff(db)) add(mailboxOf(email), id);
  return (customerId, email, others) => [
    ...[customerId, ...[email ?? "", ...(others?.otherEmails ?? [])].map(mailboxOf)].flatMap(
      (key) => found.get(key) ?? [],
    ),
    ...(others?.staffIds ?? []),
  ];
}

export interface RelatedStaff {
  /** Null where the address alone shows it, which no owner can take back. */
  markId: string | null;
  staffId: string;
  name: string;
  relation: StaffRelation;
}

export async function relatedStaffOf(
  db: Database,
  { id, email }: { id: string; email: string | null },
): Promise<{ related: RelatedStaff[]; others: { value: string; label: string }[] }> {
  const marks = await db
    .selectFrom("relatedCustomers")
    .selectAll()
    .where("customerId", "=", id)
    .execute();
  const ties = { email, staffIds: marks.map(({ loginId }) => loginId) };
  const staff = await presentStaff(db);
  return {
    related: staff
      .filter((member) => isRelated(member, ties))
      .map(({ id: staffId, name }) => {
        const mark = marks.find(({ loginId }) => loginId === staffId);
        return { markId: mark?.id ?? null, staffId, name, relation: mark?.relation ?? "own" };
      }),
    others: staff
      .filter((member) => !isRelated(member, ties))
      .map((member) => ({ value: member.id, label: member.name })),
  };
}

export const markRelated = operation({
  name: "customer.mark-related",
  input: z.object({
    customerId: ref("customer"),
    staffId: mention("staff", { missing: "Choose a member of staff." }),
    relation: z.enum(["own", "relative"], { error: "Choose one." }),
  }),
  // It only takes a right away, so neither a suspension nor the owner's own tie may hinder it.
  activity: "view",
  async run(context): Promise<void> {
    const { db, input, bank, caller, audit, review } = context;
    const { customerId, staffId: loginId, relation } = input;
    const [customer, member] = [await findCustomer(db, customerId), await findMember(db, loginId)];
    const added = await db
      .insertInto("relatedCustomers")
      .values({ bankId: bank.id, customerId, loginId, relation })
      .onConflict((conflict) => conflict.doNothing())
      .returning("id")
      .executeTakeFirst();
    if (!added) throw new Refusal("already-marked", `${member.name} is already marked.`, "staffId");
    if (loginId === caller.id) {
      review({
        title: "Mark this customer as related to you?",
        facts: [["Customer", customer.name]],
        warnings: ["Only another owner can take this back."],
        confirmLabel: "Mark customer",
      });
    }
    await tellPerson(context, member, {
      subject: "A customer has been marked as related to you",
      what: `From now on a colleague posts to, approves for and edits ${customer.name}.`,
    });
    audit({ staff: member.name, relation: RELATION_LABELS[relation] });
  },
});

export const unmarkRelated = operation({
  name: "customer.unmark-related",
  permission: "customer.mark-related",
  input: z.object({ markId: ref("related-customer") }),
  async run(context): Promise<void> {
    const { db, input, bank, caller, audit } = context;
    const { customerId, loginId } = await db
      .deleteFrom("relatedCustomers")
      .where("id", "=", input.markId)
      .returning(["customerId", "loginId"])
      .executeTakeFirstOrThrow();
    if (loginId === caller.id)
      throw new Forbidden(
        "own-customer",
        "This mark is about you, so another owner must remove it.",
      );
    const [customer, member] = [await findCustomer(db, customerId), await findMember(db, loginId)];
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A customer is no longer marked as related",
      what: `${caller.name} has let ${member.name} serve ${customer.name} again.`,
    });
    audit.created("customer", customerId);
    audit({ staff: member.name });
  },
});

import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { operation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { isChild } from "~/customers/age";
import { findCustomer } from "~/customers/customers.server";
import { signersOf } from "~/ledger/mandate.server";
import { businessDate } from "~/values/business-date";
import { magnitude, money } from "~/values/money";
import type { Database } from "~db/connection";
import { type Account, findAccount, headingOf } from "../accounts.server";

/** What somebody who is let into an account, or out of it, has at stake. */
export const stakeIn = ({ balanceMinor, overdraftMinor }: Account): bigint =>
  magnitude(balanceMinor + overdraftMinor);

/** Everybody who stands behind an account, its first holder first. */
export function peopleOf(db: Database, accountId: string) {
  return db
    .selectFrom("accountPeople")
    .innerJoin("customers", "customers.id", "accountPeople.customerId")
    .select([
      "customers.id",
      "name",
      "role",
      "email",
      "loginId",
      "identityKey",
      "bornOn as dateOfBirth",
    ])
    .select([
      sql<boolean>`exists (select from permits p where p.account_id = ${accountId}
        and p.login_id = customers.login_id and permission = 'holder')`.as("online"),
      sql<string | null>`(select id from invitations i where i.account_id = ${accountId}
        and i.email = customers.email and i.role = 'holder')`.as("invitationId"),
    ])
    .where("accountId", "=", accountId)
    .orderBy(sql`role <> 'first'`)
    .orderBy("since")
    .orderBy("sortName")
    .execute();
}

/** The names in which an account is held, as a statement gives them. */
export async function heldBy(db: Database, { id, holderName, isShared }: Account): Promise<string> {
  if (!isShared) return holderName;
  const { rows } = await sql<{ name: string }>`select joint_holders_of(${id}) as name`.execute(db);
  return new Intl.ListFormat("en-GB").format([holderName, ...rows.map(({ name }) => name)]);
}

/** After a change of its parties. */
export async function followParties(
  { db }: Pick<BankContext, "db">,
  accountIds: string[],
): Promise<void> {
  const present = sql`account_parties p where p.account_id = accounts.id and ended_at is null`;
  await db
    .updateTable("accounts")
    .set({
      isShared: sql`exists (select from ${present})`,
      holderViewsOnly: sql`exists (select from ${present} and (role = 'guardian' or role = 'signatory'
        and (select kind = 'organisation' from customers where id = accounts.customer_id)))`,
    })
    .where(sql<boolean>`id = any (${accountIds}::uuid[])`)
    .execute();
}

const asked = z.object({ accountId: ref("account"), customerId: mention("customer").optional() });

export const viewHolders = operation({
  name: "holder.list",
  reads: true,
  input: asked,
  run: inOwnBank(
    async (
      { db, bank, now, offer, mandateOn },
      { accountId, customerId }: z.output<typeof asked>,
    ) => {
      const [account, people] = [await findAccount(db, accountId), await peopleOf(db, accountId)];
      const signers = await signersOf(db, accountId);
      const [aboveMinor, add] = [mandateOn(accountId), offer("holder.add", "edit")];
      const forStaff = offer("customer.view") !== null;
      const picked = add && customerId ? await findCustomer(db, customerId) : null;
      const hasGuardian = people.some(({ role }) => role === "guardian");
      return {
        account: headingOf(account),
        currency: bank.currency,
        people: people.map(({ id, name, role, online, invitationId, ...person }) => ({
          ...{ id, name, role, online },
          signs: signers.some((one) => one.id === id),
          invitationId: forStaff ? invitationId : null,
          mayBeInvited: forStaff && person.email !== null && !online && !invitationId,
          isOfAge: role === "first" && hasGuardian && !isChild(person, businessDate(bank, now)),
        })),
        twoSignAbove: aboveMinor === null ? null : money(aboveMinor, bank),
        picked: picked && {
          id: picked.id,
          name: picked.name,
          identityNumber: picked.identityNumber,
          email: picked.email,
        },
        offers: {
          add,
          remove: people.length > 1 ? offer("holder.remove", "revoke-access") : null,
          setMandate:
            signers.length > 1 || aboveMinor !== null ? offer("holder.set-mandate", "serve") : null,
          resend: offer("account.resend-invitation", "invite"),
        },
      };
    },
  ),
});

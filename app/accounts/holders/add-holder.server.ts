import { z } from "zod";
import { asksSecondPerson } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import { isChild } from "~/customers/age";
import { type Customer, findCustomer } from "~/customers/customers.server";
import { HOLDER_ROLES } from "~/customers/holder-roles";
import { grantHolder } from "~/customers/way-in.server";
import { invite } from "~/identity/invite.server";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { businessDate } from "~/values/business-date";
import { bareIdentityNumber } from "~/values/identity-number";
import type { PartyRole } from "~db/vocabulary";
import { type Account, factsOf, findAccount } from "../accounts.server";
import { tellHolders } from "../mail-holder.server";
import { holderNamedBy, knownOrNew } from "../opening/holder.server";
import { followParties, peopleOf, stakeIn } from "./holders.server";

const MOST_PEOPLE = 12;

export const addHolder = operation({
  name: "holder.add",
  input: knownOrNew.safeExtend({
    accountId: ref("account"),
    role: z
      .enum(["joint", "signatory", "guardian"], { error: "Choose joint, signatory or guardian." })
      .default("joint"),
  }),
  idempotent: true,
  async run(context): Promise<{ accountId: string; customerId: string }> {
    const { db, now, bank, input, audit, review } = context;
    const { accountId, role } = input;
    const account = await findAccount(db, accountId);
    const first = await findCustomer(db, account.customerId);
    const person = await holderNamedBy(context, input);
    await refuseIfUnfit(context, account, first, person, role);

    // Its holder chose that for an account which was theirs alone.
    const deposits = await db
      .updateTable("accounts")
      .set({ atMaturity: "stay", maturityAccountId: null })
      .where((eb) => eb.and({ customerId: first.id, maturityAccountId: accountId }))
      .returning("id")
      .execute();

    const label = HOLDER_ROLES[role].toLowerCase();
    const actsForHolder =
      role === "guardian" || (role === "signatory" && first.customerKind === "organisation");
    review({
      title: `Add ${person.name} as ${label}?`,
      facts: [
        ...factsOf(account),
        [person.isNew ? "New customer" : "Known customer", person.name],
        ["Identity number", person.identityNumber],
        ["Email", person.email ?? "None: served at the counter only"],
      ],
      warnings: [
        ...person.warnings,
        ...(deposits.length > 0
          ? [
              "A fixed deposit that was to move into this account will stay where it is, until its holder chooses again.",
            ]
          : []),
        `They will see all of this account's history, and can move its money${context.mandateOn(accountId) === null ? " alone" : " under its mandate"}.`,
        ...(actsForHolder ? [`${first.name} can then only view it online.`] : []),
      ],
      confirmLabel: `Add ${label}`,
    });
    clearAmount(context, stakeIn(account), "This lets a new person into an account with");
    await clearPayout(context, account.customerId, stakeIn(account));

    await db
      .insertInto("accountParties")
      .values({ bankId: bank.id, accountId, customerId: person.id, role, addedAt: now })
      .execute();
    await followParties(context, [accountId]);
    await tellHolders(
      context,
      account,
      `A ${label} has been added`,
      (ending) =>
        `${person.name} is now a ${label} of the account ending in ${ending}. If you did not expect this, tell your branch at once.`,
      "/holders",
    );
    await letIn(context, person, accountId);
    if (asksSecondPerson(bank))
      await tellOwners(context, bank.id, {
        from: bank.name,
        subject: "A new person has been let into an account",
        what: `${context.caller.name} has added ${person.name} as ${label} to an account of ${first.name}.`,
        link: {
          label: "See its holders",
          url: `${context.site.publicUrl}/accounts/${accountId}/holders`,
        },
      });
    audit({ customerId: person.id, role: label, newCustomer: person.isNew });
    return { accountId, customerId: person.id };
  },
});

async function letIn(
  context: BankContext,
  { loginId, email, name }: Customer,
  accountId: string,
): Promise<void> {
  if (!email) return;
  // An address has one invitation to an account, and a holder needs no nominee's view of it.
  const { db } = context;
  await db
    .deleteFrom("invitations")
    .where((eb) => eb.and({ accountId, email }))
    .execute();
  await db
    .deleteFrom("permits")
    .where((eb) => eb.and({ accountId, invitedAs: email, permission: "nominee" }))
    .execute();
  if (loginId) await grantHolder(context, { id: loginId, email }, accountId);
  else await invite(context, { email, name, role: "holder", accountId });
}

async function refuseIfUnfit(
  { db, bank, now }: BankContext,
  account: Account,
  first: Customer,
  person: Customer,
  role: PartyRole,
): Promise<void> {
  const [people, today] = [await peopleOf(db, account.id), businessDate(bank, now)];
  // One person under two records would be two signatures.
  const same = people.find(
    ({ id, identityKey, loginId }) =>
      id === person.id ||
      identityKey === bareIdentityNumber(person.identityNumber) ||
      (loginId && loginId === person.loginId),
  );
  if (same)
    throw new Refusal(
      "already-holder",
      `${same.name} already stands behind this account.`,
      "identityNumber",
    );
  if (people.length >= MOST_PEOPLE)
    throw new Refusal(
      "too-many-holders",
      `An account has at most ${MOST_PEOPLE} holders and signatories.`,
    );
  if (person.customerKind === "organisation")
    throw new Refusal(
      "not-a-person",
      "Only a person can sign. Add those who act for the organisation.",
    );
  if (isChild(person, today))
    throw new Refusal(
      "under-age",
      `${person.name} is under 18, and cannot sign for an account.`,
      "dateOfBirth",
    );
  if (role === "guardian" && !isChild(first, today))
    throw new Refusal(
      "not-a-child",
      first.dateOfBirth
        ? `${first.name} is of age. Add a signatory instead.`
        : `A guardian acts for a child. Record ${first.name}'s date of birth first.`,
      "role",
    );
}

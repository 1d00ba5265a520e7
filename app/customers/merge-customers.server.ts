import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { formatDay } from "~/values/format-day";
import { bareIdentityNumber } from "~/values/identity-number";
import { searchText } from "~/values/list-query.server";
import { magnitude } from "~/values/money";
import { notice } from "~emails/notice";
import { endAccess, inviteToAllAccounts } from "./change-email.server";
import {
  BLANK,
  type Customer,
  columnsOf,
  findCustomer,
  findNamesake,
  findPresentCustomer,
} from "./customers.server";
import { pageOfCustomers } from "./list-customers.server";
import { relatedStaffOf } from "./related.server";
import { accountsBehind, clearWayIn, demandEveryBranch, grantHolder } from "./way-in.server";

export const viewMergeForm = operation({
  name: "customer.merge.form",
  permission: "customer.merge",
  reads: true,
  input: z.object({ customerId: ref("customer"), q: searchText }),
  async run(context) {
    const { db, input } = context;
    const customer = await findCustomer(db, input.customerId);
    const q =
      input.q || ((await findNamesake(db, customer)) ? customer.identityNumber : customer.name);
    const { rows } = await pageOfCustomers(context, { q });
    return {
      customer: { id: customer.id, name: customer.name },
      others: rows
        .filter(({ id }) => id !== customer.id)
        .map(({ id, name, identityNumber, email }) => ({ id, name, identityNumber, email })),
    };
  },
});

/** The first record stays, and gets all that the other has. */
export const mergeCustomers = operation({
  name: "customer.merge",
  input: z.object({
    customerId: ref("customer"),
    otherId: ref("customer", { missing: "Choose the other record." }),
  }),
  approvable: true,
  async run(context): Promise<{ customerId: string }> {
    const { db, input, bank, audit, review } = context;
    const [kept, other] = [
      await findPresentCustomer(db, input.customerId),
      await findPresentCustomer(db, input.otherId),
    ];
    for (const { id } of [kept, other]) await demandEveryBranch(context, id);
    const accounts = await db
      .selectFrom("accounts")
      .select(["id", "balanceMinor"])
      .where("id", "in", accountsBehind(db, kept.id).unionAll(accountsBehind(db, other.id)))
      .orderBy("id")
      .forNoKeyUpdate()
      .execute();
    const [keptIds, otherIds] = [await idsBehind(context, kept), await idsBehind(context, other)];
    await refuseIfTwo(
      context,
      kept,
      other,
      otherIds.some((id) => keptIds.includes(id)),
    );

    const online = other.loginId || !kept.email ? other : kept;
    const merged = {
      ...kept,
      email: online.email,
      loginId: online.loginId,
      phone: kept.phone ?? other.phone,
      address: kept.address ?? other.address,
      dateOfBirth: kept.dateOfBirth ?? other.dateOfBirth,
    };
    const [joining, joiningIds] = online === kept ? [other, otherIds] : [kept, keptIds];
    review(reviewOf(context, kept, other, merged, otherIds.length));
    if (merged.email) await clearWayIn(context, joining, merged.email);
    if (!merged.email || joining === kept) {
      // At the counter too, the name that stays can draw on the other's accounts.
      const stakeMinor = accounts.reduce(
        (sum, one) => sum + (otherIds.includes(one.id) ? magnitude(one.balanceMinor) : 0n),
        0n,
      );
      clearAmount(context, stakeMinor, "This gives another name to accounts with");
      await clearPayout(context, other.id, stakeMinor);
    }

    await keepTies(context, joining);
    await endAccess(context, joining, joiningIds);
    await db
      .updateTable("customers")
      .set({ ...BLANK, mergedInto: kept.id })
      .where("id", "=", other.id)
      .execute();
    await sql`select merge_customer(${other.id}, ${kept.id})`.execute(db);
    await db
      .updateTable("customers")
      .set({ ...columnsOf(merged), loginId: merged.loginId, version: kept.version + 1 })
      .where("id", "=", kept.id)
      .execute();
    const { loginId, email } = merged;
    if (loginId && email)
      for (const accountId of joiningIds)
        await grantHolder(context, { id: loginId, email }, accountId);
    else if (email) await inviteToAllAccounts(context, { ...merged, email });

    const letter = notice({
      from: bank.name,
      subject: "Your records have been joined",
      what: `${bank.name} had two records of you, and has made them one. If you did not expect this, tell your branch at once.`,
    });
    await queueMails(
      context,
      [kept, other].flatMap(({ email }) => (email ? { recipient: email, letter } : [])),
    );
    audit({ merged: other.id, accounts: otherIds.length });
    return { customerId: kept.id };
  },
});

async function idsBehind({ db }: BankContext, { id }: Customer): Promise<string[]> {
  return (await accountsBehind(db, id).execute()).map(({ accountId }) => accountId);
}

async function refuseIfTwo(
  { db }: BankContext,
  kept: Customer,
  other: Customer,
  shareAnAccount: boolean,
): Promise<void> {
  const refuse = (code: string, message: string): never => {
    throw new Refusal(code, message);
  };
  if (kept.id === other.id) refuse("same-customer", "Choose another record than this one.");
  if (kept.loginId && other.loginId && kept.loginId !== other.loginId)
    refuse(
      "two-logins",
      "Each record has a login of its own, and a merge never joins two. If they are one person's, first remove the email from one record.",
    );
  if (kept.customerKind !== other.customerKind)
    refuse("different-kinds", "One is a person, and the other an organisation.");
  if (shareAnAccount)
    refuse("share-an-account", "Both stand behind one account. Remove one of them from it first.");
  const standings = await db
    .selectFrom("customers")
    .select("taxExempt")
    .distinct()
    .where("id", "in", [kept.id, other.id])
    .execute();
  if (standings.length > 1)
    refuse("tax-differs", "Only one of them is exempt from tax. Make that the same first.");
}

/** An address that showed a tie to a member of staff is about to go. */
async function keepTies({ db, bank }: BankContext, customer: Customer): Promise<void> {
  const { related } = await relatedStaffOf(db, customer);
  for (const { staffId: loginId, relation } of related.filter(({ markId }) => !markId))
    await db
      .insertInto("relatedCustomers")
      .values({ bankId: bank.id, customerId: customer.id, loginId, relation })
      .execute();
}

function reviewOf(
  { bank }: BankContext,
  kept: Customer,
  other: Customer,
  merged: Customer,
  accounts: number,
): Review {
  const described = ({
    name,
    identityNumber,
    dateOfBirth,
    email,
    phone,
    address,
  }: Customer): string =>
    [
      name,
      identityNumber,
      dateOfBirth && `Born ${formatDay(dateOfBirth, bank.locale)}`,
      email,
      phone,
      address,
    ]
      .filter(Boolean)
      .join("\n");
  const differs = [
    bareIdentityNumber(kept.identityNumber) !== bareIdentityNumber(other.identityNumber) &&
      "identity numbers",
    other.dateOfBirth && other.dateOfBirth !== merged.dateOfBirth && "dates of birth",
  ].filter(Boolean);
  return {
    title: "Merge these two records?",
    facts: [
      ["This record", described(kept)],
      ["The other", described(other)],
      ["Accounts that come over", String(accounts)],
      ["After the merge", described(merged)],
    ],
    warnings: [
      ...(differs.length > 0
        ? [`Their ${differs.join(" and ")} differ. Be sure that they are one person.`]
        : []),
      ...(merged.email ? [`Whoever reads ${merged.email} will reach all these accounts.`] : []),
      "A merge cannot be undone.",
    ],
    confirmLabel: "Merge records",
    destructive: true,
  };
}

import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Forbidden, InvalidInput, OutOfDate, Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { businessDate } from "~/values/business-date";
import { anyIdentityNumber, isPlaceholder, NOT_AN_IDENTITY } from "~/values/identity-number";
import { version } from "~/values/text";
import { isChild } from "./age";
import { inviteToAllAccounts, leaveOldEmail, whyEmailIsFixed } from "./change-email.server";
import {
  type Customer,
  columnsOf,
  customerFields,
  findCustomer,
  findPresentCustomer,
  refuseImpossibleBirth,
} from "./customers.server";
import { accountsBehind, banksOutside } from "./way-in.server";

const OTHER_DETAILS = [
  ["name", "New name"],
  ["identityNumber", "New identity number"],
  ["phone", "New phone number"],
  ["address", "New postal address"],
  ["dateOfBirth", "New date of birth"],
  ["customerKind", "Now recorded as"],
] as const;

/** Any branch can open an account for a customer, so one account must not be enough to rename them. */
async function whyIdentityIsFixed({ db, scope }: BankContext, id: string): Promise<string | null> {
  return (await banksOutside(db, id, scope({ branch: "accounts.branchId" }, "customer.edit")))
    ? "This customer also banks at another branch, so only somebody who may edit them at each can change their name or identity number."
    : null;
}

/** Others can be made to act for a child or an organisation, so turning a customer into one takes a manager. */
async function checkStanding(
  context: BankContext,
  before: Customer,
  after: Pick<Customer, "customerKind" | "dateOfBirth">,
): Promise<void> {
  const { db, bank, now, offer } = context;
  const today = businessDate(bank, now);
  const isOtherKind = after.customerKind !== before.customerKind;
  const wasAdult =
    !isChild(before, today) && (before.dateOfBirth !== null || before.loginId !== null);
  if (!isOtherKind && !(wasAdult && isChild(after, today))) return;
  if (!offer("holder.set-mandate"))
    throw new Forbidden(
      "not-permitted",
      "Only a manager can record an adult as a child, or change between person and organisation.",
    );
  const shared = await db
    .selectFrom("accounts")
    .select("id")
    .where("id", "in", accountsBehind(db, before.id))
    .where("isShared", "=", true)
    .executeTakeFirst();
  if (isOtherKind && shared)
    throw new Refusal(
      "shares-an-account",
      "Others stand behind an account with them. Remove those first.",
      "customerKind",
    );
}

export const viewCustomerForm = operation({
  name: "customer.edit.form",
  permission: "customer.edit",
  reads: true,
  input: z.object({ customerId: ref("customer") }),
  async run(context) {
    const { loginId, ...customer } = await findCustomer(context.db, context.input.customerId);
    return {
      customer,
      identityBarredBy: await whyIdentityIsFixed(context, customer.id),
      emailBarredBy: await whyEmailIsFixed(context, customer.id),
    };
  },
});

export const editCustomer = operation({
  name: "customer.edit",
  input: customerFields.extend({
    identityNumber: anyIdentityNumber,
    customerId: ref("customer"),
    version,
  }),
  approvable: true,
  async run(context): Promise<{ customerId: string }> {
    const { db, input, audit } = context;
    const customer = await findPresentCustomer(db, input.customerId);
    const { loginId, id, mergedInto, erasedAt, ...before } = customer;
    if (before.version !== input.version) throw new OutOfDate("This customer's record");

    const { name, identityNumber, email = null, phone = null, address = null } = input;
    // A program that knows of neither field leaves both as they are.
    const {
      customerKind = before.customerKind,
      dateOfBirth = input.customerKind ? null : before.dateOfBirth,
    } = input;
    const after = {
      name,
      identityNumber,
      email,
      phone,
      address,
      customerKind,
      dateOfBirth,
      version: before.version + 1,
    };
    refuseImpossibleBirth(context, after);
    if (identityNumber !== before.identityNumber && isPlaceholder(identityNumber))
      throw new InvalidInput({ identityNumber: NOT_AN_IDENTITY });
    const isRenamed =
      (["name", "identityNumber", "customerKind"] as const).some(
        (field) => after[field] !== before[field],
      ) ||
      (before.dateOfBirth !== null && dateOfBirth !== before.dateOfBirth);
    await checkStanding(context, customer, after);
    const barredBy = isRenamed && (await whyIdentityIsFixed(context, id));
    if (barredBy) throw new Forbidden("not-permitted", barredBy);
    if (email !== before.email) {
      // An approver must see all that they approve.
      const alsoChanged = OTHER_DETAILS.flatMap(([field, label]): Review["facts"] =>
        after[field] === before[field] ? [] : [[label, after[field] ?? "None"]],
      );
      await leaveOldEmail(context, customer, email, alsoChanged);
    }
    await db
      .updateTable("customers")
      .set({ ...columnsOf(after), version: after.version })
      .where("id", "=", id)
      .execute();
    if (email && email !== before.email) await inviteToAllAccounts(context, { id, name, email });

    audit({ before, after });
    return { customerId: id };
  },
});

import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { invite } from "~/identity/invite.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { emailReplaced } from "~emails/email-replaced";
import type { Customer } from "./customers.server";
import { findCustomerAt, lockCustomerAt, refuseStaffAddress } from "./customers.server";
import { revokeUploadLinks } from "./upload-link.server";
import { accountsBehind, banksOutside, clearWayIn } from "./way-in.server";

/**
 * Whoever sets a customer's email decides who can move their money, so it takes a manager of every
 * branch at which they have an account. Null if the caller is one.
 */
export async function whyEmailIsFixed(
  { db, scope, offer }: BankContext,
  customerId: string,
): Promise<string | null> {
  if (!offer("customer.change-email")) return "Only a manager can change a customer's email.";
  const managed = scope({ branch: "accounts.branchId" }, "customer.change-email");
  return (await banksOutside(db, customerId, managed))
    ? "This customer also banks at a branch that you do not manage, so only the owner can change their email."
    : null;
}

/** Once it has been reviewed, ends all that the old address could do, and tells it so. */
export async function leaveOldEmail(
  context: BankContext,
  customer: Customer,
  newEmail: string | null,
  alsoChanged: Review["facts"],
): Promise<void> {
  const { db, bank, review } = context;
  const barredBy = await whyEmailIsFixed(context, customer.id);
  if (barredBy) throw new Forbidden("not-permitted", barredBy);

  await refuseStaffAddress(db, newEmail ?? undefined, "email");
  // Looked for before it is waited for: this customer is locked, and the rival's editor may want them.
  const rival =
    newEmail && ((await findCustomerAt(db, newEmail)) ?? (await lockCustomerAt(context, newEmail)));
  if (rival)
    throw new Refusal(
      "email-taken",
      `This address already belongs to your customer ${rival.name}.`,
      "email",
    );

  const accounts = db.selectFrom("accounts").select("id").where("customerId", "=", customer.id);
  const nominees = await db
    .selectFrom("permits")
    .select("invitedAs")
    .distinct()
    .where("permission", "=", "nominee")
    .where("accountId", "in", accounts)
    .orderBy("invitedAs")
    .execute();
  const invited = await db
    .selectFrom("invitations")
    .select("email")
    .where("role", "=", "nominee")
    .where("accountId", "in", accounts)
    .union(
      db
        .selectFrom("heldInvitations")
        .select("email")
        .where("role", "=", "nominee")
        .where("accountId", "in", accounts),
    )
    .orderBy("email")
    .execute();

  review({
    title: `Change the email of ${customer.name}?`,
    facts: [
      ["Old address", customer.email ?? "None"],
      ["New address", newEmail ?? "None: served at the counter only"],
      ...alsoChanged,
    ],
    warnings: [
      ...(customer.email
        ? ["The old address loses its access to their accounts at once, and is told so."]
        : []),
      ...(newEmail
        ? [
            "Whoever reads the new address is invited, and will be able to move this customer's money.",
          ]
        : []),
      ...(nominees.length > 0
        ? [
            `These nominees keep their view until the holder or a manager removes them: ${nominees.map(({ invitedAs }) => invitedAs).join(", ")}.`,
          ]
        : []),
      ...(invited.length > 0
        ? [`These invitations to nominees end: ${invited.map(({ email }) => email).join(", ")}.`]
        : []),
    ],
    confirmLabel: "Change email",
  });
  if (newEmail) await clearWayIn(context, customer, newEmail);

  for (const table of ["invitations", "heldInvitations"] as const)
    await db
      .deleteFrom(table)
      .where("accountId", "in", accounts)
      .where("role", "=", "nominee")
      .execute();
  const behind = await accountsBehind(db, customer.id).execute();
  await endAccess(
    context,
    customer,
    behind.map(({ accountId }) => accountId),
  );
  await db.deleteFrom("savedPayees").where(sql<boolean>`login_id = ${customer.loginId}`).execute();
  await db.updateTable("customers").set({ loginId: null }).where("id", "=", customer.id).execute();
  if (customer.email)
    await queueMail(context, customer.email, emailReplaced({ bankName: bank.name }));
}

/** Ends every way by which one customer reaches some accounts. The other holders keep theirs. */
export async function endAccess(
  context: BankContext,
  { loginId, email }: Pick<Customer, "loginId" | "email">,
  accountIds: string[],
): Promise<void> {
  const { db } = context;
  const onThese = sql<boolean>`account_id = any (${accountIds}::uuid[])`;
  const isAlone = sql`not (select is_shared from accounts where id = account_id)`;
  await db
    .deleteFrom("permits")
    .where(onThese)
    .where("permission", "=", "holder")
    .where(sql<boolean>`(login_id = ${loginId} or ${isAlone})`)
    .execute();
  for (const table of ["invitations", "heldInvitations"] as const)
    await db
      .deleteFrom(table)
      .where(onThese)
      .where("role", "=", "holder")
      .where(sql<boolean>`(email = ${email} or ${isAlone})`)
      .execute();
  await revokeUploadLinks(context, accountIds);
}

/** Offers the customer every account of theirs that they neither hold nor have been offered. */
export async function inviteToAllAccounts(
  context: BankContext,
  { id, name, email }: { id: string; name: string; email: string },
): Promise<number> {
  const { db } = context;
  const accounts = await db
    .selectFrom("accounts")
    .select("id")
    .where("id", "in", accountsBehind(db, id))
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("permits")
            .select("id")
            .whereRef("accountId", "=", "accounts.id")
            .where("permission", "=", "holder")
            .where(
              "loginId",
              "=",
              db.selectFrom("customers").select("loginId").where("id", "=", id),
            ),
        ),
      ),
    )
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("invitations")
            .select("id")
            .whereRef("accountId", "=", "accounts.id")
            .where("email", "=", email),
        ),
      ),
    )
    .execute();
  await invite(
    context,
    ...accounts.map((account) => ({ email, name, role: "holder" as const, accountId: account.id })),
  );
  return accounts.length;
}

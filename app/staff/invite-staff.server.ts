import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { branchChoices, findBranch } from "~/banks/branches/branches.server";
import { invite } from "~/identity/invite.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { email } from "~/values/email";
import { personName } from "~/values/text";
import { roleChanged } from "~emails/role-changed";
import { findStaffMember, lockStaffMember } from "./staff.server";
import { STAFF_ROLES } from "./staff-roles";

export const viewInviteStaffForm = operation({
  name: "staff.invite.form",
  permission: "staff.invite",
  reads: true,
  input: z.object({}),
  run: async (context) => ({ branches: await branchChoices(context) }),
});

const invitee = z.object({
  name: personName,
  email,
  role: z.enum([...STAFF_ROLES, "accountant"], { error: "Choose a role." }),
  branchId: ref("branch", { missing: "Choose a branch." }),
});
type Invitee = z.output<typeof invitee>;

export const inviteStaff = operation({
  name: "staff.invite",
  input: invitee,
  async run(context): Promise<{ invited: boolean }> {
    const { db, input, audit } = context;
    audit({ name: input.name, email: input.email, role: input.role });
    await lockStaffMember(db, input.email);

    const member = await findStaffMember(db, input.email);
    if (member) await addRole(context, member, input);
    else await inviteNewcomer(context, input);
    return { invited: !member };
  },
});

/** Somebody who has already joined the bank needs no second invitation. */
async function addRole(
  context: BankContext,
  member: { id: string; name: string },
  { email: address, role, branchId }: Invitee,
): Promise<void> {
  const { db, now, bank } = context;
  const isAtBranch = role !== "accountant";
  const branchName = isAtBranch ? (await findBranch(db, branchId)).name : "every branch";
  const held = await db
    .selectFrom("permits")
    .select("permission")
    .where("loginId", "=", member.id)
    .where((eb) =>
      eb("permission", "=", "owner").or(
        isAtBranch
          ? eb("branchId", "=", branchId).and("permission", "in", STAFF_ROLES)
          : eb("permission", "=", role),
      ),
    )
    .executeTakeFirst();
  if (held) {
    const standing =
      held.permission === "owner"
        ? "owns the bank, and can work at every branch"
        : `already has a role at ${branchName}`;
    throw new Refusal("has-role", `${member.name} ${standing}.`, "email");
  }

  await db
    .insertInto("permits")
    .values({
      loginId: member.id,
      permission: role,
      bankId: bank.id,
      branchId: isAtBranch ? branchId : null,
      grantedAt: now,
    })
    .execute();
  await queueMail(context, address, roleChanged({ bankName: bank.name, branchName, role }));
}

async function inviteNewcomer(context: BankContext, newcomer: Invitee): Promise<void> {
  const { db } = context;
  const { email: address, branchId } = newcomer;
  const customer = await db
    .selectFrom("customers")
    .select("name")
    .where("email", "=", address)
    .executeTakeFirst();
  if (customer) {
    throw new Refusal(
      "customer-address",
      `This address belongs to your customer ${customer.name}. Staff need an address of their own.`,
      "email",
    );
  }
  const open = await db
    .selectFrom("invitations")
    .select("id")
    .where((eb) => eb.and({ email: address, branchId }))
    .executeTakeFirst();
  if (open) {
    throw new Refusal(
      "already-invited",
      "This address has already been invited to this branch. You can send that invitation again from the staff list.",
      "email",
    );
  }
  await invite(context, newcomer);
}

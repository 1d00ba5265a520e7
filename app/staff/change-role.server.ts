import { z } from "zod";
import { OutOfDate } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { queueMail } from "~/outbox/mail/queue.server";
import { roleChanged } from "~emails/role-changed";
import { pruneDelegated } from "./permits/held-permits.server";
import { findHeldRole, staffRole } from "./staff.server";

export const viewRoleForm = operation({
  name: "staff.change-role.form",
  permission: "staff.change-role",
  reads: true,
  input: z.object({ roleId: ref("staff-role") }),
  async run({ db, input }) {
    const { name, email, role, branchName } = await findHeldRole(db, input.roleId);
    return { name, email, role, branchName };
  },
});

export const changeRole = operation({
  name: "staff.change-role",
  input: z.object({ roleId: ref("staff-role"), role: staffRole, seenRole: staffRole.optional() }),
  // Stepping down from manager takes access away, which no suspension may hinder.
  activity: ({ role }) => (role === "staff" ? "revoke-access" : "edit"),
  async run(context): Promise<void> {
    const { db, input, bank, audit } = context;
    const { id, loginId, email, branchName, role: before } = await findHeldRole(db, input.roleId);
    if (input.seenRole && input.seenRole !== before) throw new OutOfDate("This role");
    audit({ loginId, before, after: input.role });
    if (input.role === before) return;

    await db
      .updateTable("permits")
      .set({ permission: input.role, delegatedBy: null })
      .where("id", "=", id)
      .execute();
    await pruneDelegated(context, loginId);
    await queueMail(
      context,
      email,
      roleChanged({ bankName: bank.name, branchName, role: input.role }),
    );
  },
});

import { z } from "zod";
import { labelOf } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { queueMail } from "~/outbox/mail/queue.server";
import { roleChanged } from "~emails/role-changed";
import { endStaffLogin } from "./members.server";
import { pruneDelegated } from "./permits/held-permits.server";
import { findHeldRole, lockStaffMember } from "./staff.server";

export const removeRole = operation({
  name: "staff.remove-role",
  input: z.object({ roleId: ref("staff-role") }),
  activity: "revoke-access",
  async run(context): Promise<void> {
    const { db, input, bank, audit, review } = context;
    const { id, loginId, name, email, role, branchName } = await findHeldRole(db, input.roleId);
    await lockStaffMember(db, email);
    await db.deleteFrom("permits").where("id", "=", id).execute();
    const loginEnded = !(await db
      .selectFrom("permits")
      .select("id")
      .where("loginId", "=", loginId)
      .executeTakeFirst());

    review({
      title: `Remove ${name} from ${branchName}?`,
      facts: [
        ["Person", `${name} (${email})`],
        ["Role", labelOf(role)],
        ["Branch", branchName],
      ],
      warnings: loginEnded
        ? [
            "This is their last role. They are signed out at once, their login ends, and the address is free to be used again.",
          ]
        : [],
      confirmLabel: "Remove role",
      destructive: true,
    });

    await (loginEnded ? endStaffLogin : pruneDelegated)(context, loginId);
    await queueMail(
      context,
      email,
      roleChanged({ bankName: bank.name, branchName, role: null, loginEnded }),
    );
    audit({ loginId, before: role, branchName, loginEnded });
  },
});

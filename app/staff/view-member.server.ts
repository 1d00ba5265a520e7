import { z } from "zod";
import { holdsAnywhere } from "~/access/checks/permits";
import { covers } from "~/access/checks/seniority";
import type { BankContext } from "~/access/model/context";
import { isPermission } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findMember } from "./members.server";
import { managersOf } from "./move-staff.server";
import { findOwnRoles, grantChoices, permitsOf } from "./permits/held-permits.server";

export const viewMember = operation({
  name: "staff.view",
  reads: true,
  input: z.object({ staffId: ref("staff") }),
  async run(context) {
    const { db, input, caller, offer } = context;
    const member = await findMember(db, input.staffId);
    const permits = await permitsOf(db, { loginId: member.id });
    const isOwner = permits.some(({ permission }) => permission === "owner");
    const onOthers: BankContext["offer"] = (...asked) =>
      member.id === caller.id ? null : offer(...asked);
    const branches = await db
      .selectFrom("branches")
      .select(["id as value", "name as label"])
      .where(context.scope({ branch: "branches.id" }, "permit.grant"))
      .orderBy("nameKey")
      .execute();

    return {
      member,
      isOwner,
      managerName: member.reportsTo ? (await findMember(db, member.reportsTo)).name : null,
      permits: permits.map((permit) => ({
        id: permit.id,
        label: permit.label,
        place: permit.place,
        delegator: permit.delegator,
        revocable: offer("permit.revoke") !== null && covers(caller, permit),
        changeable:
          offer("staff.change-role") !== null &&
          !permit.onAccount &&
          permit.branchId !== null &&
          ["manager", "staff"].includes(permit.permission),
      })),
      grantable: grantChoices(await findOwnRoles(db))
        .filter(({ implied }) =>
          [...implied].filter(isPermission).every((name) => holdsAnywhere(caller, name)),
        )
        .map(({ value, label }) => ({ value, label })),
      branches,
      grantsOnBank: caller.permits.some(
        ({ entityId, implied }) => entityId === context.bank.id && implied.has("permit.grant"),
      ),
      managers: (await managersOf(db)).filter(({ value }) => value !== member.id),
      offers: {
        viewAs: onOthers("staff.view-as"),
        grant: isOwner ? null : offer("permit.grant", "edit"),
        move: isOwner ? null : offer("staff.move", "edit"),
        addOwner: isOwner ? null : offer("staff.add-owner", "edit"),
        suspend: member.suspendedAt ? null : onOthers("staff.suspend", "revoke-access"),
        reactivate: member.suspendedAt ? onOthers("staff.reactivate", "edit") : null,
        restrictPassword: onOthers("staff.restrict-password", "revoke-access"),
        sendReset: onOthers("staff.send-reset", "edit"),
        resetFactor:
          member.secondFactor === "authenticator" || member.hasPasskeys
            ? onOthers("staff.reset-factor", "edit")
            : null,
        remove: offer("staff.remove", "revoke-access"),
      },
    };
  },
});

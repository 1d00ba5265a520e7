import { ownRoleKey } from "~/access/model/roles";
import { perform } from "~/access/pipeline.server";
import { AwaitingApproval } from "~/access/run/four-eyes.server";
import { viewAccount } from "~/accounts/view-account.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { deposit } from "~/counter/deposit.server";
import { markRelated } from "~/customers/related.server";
import { addOperator } from "~/operator/host-commands.server";
import { setSealMail } from "~/seals/manage-seals.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { listStaff } from "~/staff/list-staff.server";
import { moveStaff } from "~/staff/move-staff.server";
import { defineRole } from "~/staff/permits/define-role.server";
import { grantPermit } from "~/staff/permits/grant-permit.server";
import { removeRole } from "~/staff/remove-role.server";
import { hostCall } from "../host-call";
import { Actor, type Stage } from "./actor";
import { AUDITOR_PERMISSIONS, OPERATOR_EMAIL } from "./cast";
import type { DemoBank } from "./demo-bank";

/** A reporting line, a role of the bank's own, limits, a teller's relative, and a large deposit that waits for a second person. */
export async function setUpControls(
  stage: Stage,
  { owner, teller, domain, branchIds, accounts }: DemoBank,
): Promise<void> {
  const auditor = new Actor(stage, `auditor@${domain}`);
  await owner.do(inviteStaff, {
    name: "Avery Auditor",
    email: auditor.email,
    role: "staff",
    branchId: branchIds[0],
  });
  await auditor.followLink();

  const { people } = await owner.do(listStaff);
  const rowOf = (role: string): { id: string; staffId: string | null } | undefined =>
    people.rows.find(({ email }) => email === `${role}@${domain}`);
  await owner.do(moveStaff, {
    staffId: rowOf("staff")?.staffId,
    managerId: rowOf("manager")?.staffId,
  });

  const { roleId } = await owner.do(defineRole, { name: "Auditor", includes: AUDITOR_PERMISSIONS });
  await owner.do(grantPermit, {
    staffId: rowOf("auditor")?.staffId,
    permission: ownRoleKey(roleId),
  });
  await owner.do(removeRole, { roleId: rowOf("auditor")?.id });

  await owner.do(setFourEyes, { amount: "10000" });
  await owner.do(setLimits, { staffLending: "2000", managerLending: "10000", dailyTotal: "10000" });
  await markTellersRelative(owner, accounts.at(-1)?.id, rowOf("staff")?.staffId);
  await owner.do(setSealMail, { mailed: "on" });
  const account = accounts
    .slice(0, -1)
    .findLast(
      ({ kind, branchId }, index) =>
        index > 3 && kind === "investment" && branchId === branchIds[0],
    );
  if (!account) return;
  await teller
    .do(deposit, { accountId: account.id, amount: "18500", remarks: "Sale of a boat" })
    .catch((error: unknown) => {
      if (!(error instanceof AwaitingApproval)) throw error;
    });
}

async function markTellersRelative(
  owner: Actor,
  accountId: string | undefined,
  staffId: string | null | undefined,
): Promise<void> {
  const { customerId } = (await owner.do(viewAccount, { accountId })).account;
  await owner.do(markRelated, { customerId, staffId, relation: "relative" });
}

export async function addDemoOperator(stage: Stage): Promise<void> {
  const call = hostCall("command line", { email: OPERATOR_EMAIL });
  await perform(addOperator, call, stage.runtime);
  await new Actor(stage, OPERATOR_EMAIL).followLink();
}

import { z } from "zod";
import { throughKey } from "~/access/caller/key-reach.server";
import { personAt } from "~/access/caller/people.server";
import type { BankContext } from "~/access/model/context";
import type { Person } from "~/access/model/person";
import { Forbidden, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { queueMail } from "~/outbox/mail/queue.server";
import type { ApprovalStatus } from "~db/vocabulary";
import { notice } from "~emails/notice";
import type { Approval } from "./approvals.server";
import { findApproval } from "./approvals.server";
import { cannotBeCarriedOut, carryOutAfresh, decisionFields } from "./carry-out.server";

export const decideApproval = operation({
  name: "approval.decide",
  input: decisionFields.safeExtend({ approvalId: ref("approval") }),
  // Whether a suspension stands in the way is for the stored call's own checks to say.
  activity: "view",
  async run(context): Promise<{ approved: boolean }> {
    const { input, bank, caller, site, audit } = context;
    const approval = await findWaiting(context, input.approvalId);
    if (approval.requestedBy === caller.id)
      throw new Forbidden("own-request", "You asked for this, so somebody else must decide it.");

    const approved = input.decision === "approve";
    const result = approved
      ? await carryOutAfresh(context, approval, await requesterOf(context, approval))
      : null;
    await conclude(context, approval, {
      status: approved ? "approved" : "declined",
      note: input.note,
      result: JSON.stringify(result ?? null),
    });
    await queueMail(
      context,
      approval.requesterEmail,
      notice({
        from: bank.name,
        subject: `Your request has been ${approved ? "approved" : "declined"}`,
        what: `${caller.name} has ${approved ? "approved it, and it has been carried out" : "declined it, and nothing has moved"}.`,
        reason: input.note,
        link: { label: "See the request", url: `${site.publicUrl}/approvals/${approval.id}` },
      }),
    );
    audit({ decision: input.decision, note: input.note });
    return { approved };
  },
});

export const withdrawApproval = operation({
  name: "approval.withdraw",
  input: z.object({ approvalId: ref("approval") }),
  activity: "view",
  async run(context): Promise<void> {
    const approval = await findWaiting(context, context.input.approvalId);
    if (approval.requestedBy !== context.caller.id)
      throw new Forbidden("not-own-request", "Only the person who asked can withdraw a request.");
    await conclude(context, approval, { status: "withdrawn" });
  },
});

/** The pipeline has locked the request, so of two decisions at once the second finds it decided. */
async function findWaiting({ db }: BankContext, id: string): Promise<Approval> {
  const approval = await findApproval(db, id);
  if (approval.status !== "waiting")
    throw new Refusal("already-decided", `This request has already been ${approval.status}.`);
  return approval;
}

async function conclude(
  { db, now, caller }: BankContext,
  { id }: Approval,
  outcome: { status: ApprovalStatus; note?: string | undefined; result?: string },
): Promise<void> {
  await db
    .updateTable("approvals")
    .set({ ...outcome, decidedBy: caller.id, decidedAt: now })
    .where("id", "=", id)
    .execute();
}

async function requesterOf({ db, now, bank }: BankContext, approval: Approval): Promise<Person> {
  const { requestedBy: id, requester: name, requesterEmail: email, keyId } = approval;
  if (!approval.requesterActive) throw cannotBeCarriedOut(`${name} is no longer active.`);
  const inPerson = await personAt(db, bank, { id, name, email, kind: "staff" });
  const person = keyId ? await throughKey(db, inPerson, keyId, now) : inPerson;
  if (!person)
    throw cannotBeCarriedOut("The key that asked has been revoked or paused, or has expired.");
  return person;
}

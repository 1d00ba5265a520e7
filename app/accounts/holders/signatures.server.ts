import { sql } from "kysely";
import { z } from "zod";
import { personAt } from "~/access/caller/people.server";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Forbidden, Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import {
  cannotBeCarriedOut,
  carryOutAfresh,
  decisionFields,
} from "~/controls/approvals/carry-out.server";
import { signersOf } from "~/ledger/mandate.server";
import { queueMail } from "~/outbox/mail/queue.server";
import type { Database } from "~db/connection";
import type { ApprovalStatus } from "~db/vocabulary";
import { notice } from "~emails/notice";
import { findAccount, headingOf } from "../accounts.server";

function findRequest(db: Database, id: string) {
  return db
    .selectFrom("signatureRequests")
    .innerJoin("customers as requester", "requester.id", "requesterId")
    .leftJoin("customers as decider", "decider.id", "deciderId")
    .select([
      "accountId",
      "operation",
      "reviewDigest",
      "reason",
      "status",
      "note",
      "requestedAt",
      "requestedBy",
      "requesterId",
    ])
    .select([
      "requester.name as requester",
      "requester.email as requesterEmail",
      "decider.name as decider",
    ])
    .select([
      sql<{ fields: unknown; locale: string }>`input`.as("input"),
      sql<Review>`review`.as("review"),
      sql<string | null>`result ->> 'entryId'`.as("entryId"),
      sql<boolean>`login_is_active(requested_by)`.as("requesterActive"),
    ])
    .where("signatureRequests.id", "=", id)
    .executeTakeFirstOrThrow();
}

const which = z.object({ signatureId: ref("signature") });
type Which = z.output<typeof which>;

export const viewSignatureRequest = operation({
  name: "signature.view",
  permission: "holder.list",
  reads: true,
  input: which,
  run: inOwnBank(async ({ db, bank, caller, offer }, { signatureId }: Which) => {
    const request = await findRequest(db, signatureId);
    const { review, reason, status, note, entryId, requester, requestedAt, decider } = request;
    const isOwn = request.requestedBy === caller.id;
    return {
      ...{ review, reason, status, note, entryId, requester, requestedAt, decider },
      batchId: status === "waiting" ? String(Object(request.input.fields).batchId ?? "") : "",
      account: headingOf(await findAccount(db, request.accountId)),
      bank: { locale: bank.locale, timeZone: bank.timeZone },
      mayDecide: status === "waiting" && !isOwn && offer("signature.give") !== null,
      mayWithdraw: status === "waiting" && isOwn,
    };
  }),
});

const decision = decisionFields.safeExtend(which.shape);

export const giveSignature = operation({
  name: "signature.give",
  input: decision,
  // Whether a suspension stands in the way is for the stored call's own checks to say.
  activity: "view",
  run: inOwnBank(
    async (context, { signatureId, decision: chosen, note }: z.output<typeof decision>) => {
      const { db, bank, caller, site, audit } = context;
      const request = await findWaiting(context, signatureId);
      const { requestedBy: id, requester: name, requesterEmail: email } = request;
      const signer = (await signersOf(db, request.accountId)).find(
        ({ loginId }) => loginId === caller.id,
      );
      if (!signer || id === caller.id || signer.id === request.requesterId)
        throw new Forbidden("own-request", "You asked for this, so another of you must sign it.");

      const approved = chosen === "approve";
      if (approved && !request.requesterActive)
        throw cannotBeCarriedOut(`${name} is no longer active.`);
      const requester = await personAt(db, bank, {
        id,
        name,
        email: email ?? "",
        kind: "customer",
      });
      const result = approved
        ? await carryOutAfresh(context, request, requester, [signer.id])
        : null;
      await conclude(context, signatureId, approved ? "approved" : "declined", {
        deciderId: signer.id,
        note,
        result: JSON.stringify(result ?? null),
      });
      if (email)
        await queueMail(
          context,
          email,
          notice({
            from: bank.name,
            subject: `Your request has been ${approved ? "signed" : "declined"}`,
            what: `${signer.name} has ${approved ? "signed it, and it has been carried out" : "declined it, and nothing has moved"}.`,
            reason: note,
            link: { label: "See the request", url: `${site.publicUrl}/signatures/${signatureId}` },
          }),
        );
      audit.created("account", request.accountId);
      audit({ decision: chosen, signatureId });
      return { approved };
    },
  ),
});

export const withdrawSignatureRequest = operation({
  name: "signature.withdraw",
  permission: "signature.give",
  input: which,
  activity: "view",
  run: inOwnBank(async (context, { signatureId }: Which): Promise<void> => {
    const { requestedBy, accountId } = await findWaiting(context, signatureId);
    if (requestedBy !== context.caller.id)
      throw new Forbidden("not-own-request", "Only the person who asked can withdraw a request.");
    await conclude(context, signatureId, "withdrawn");
    context.audit.created("account", accountId);
  }),
});

/** The pipeline has locked the request, so of two answers at once the second finds it decided. */
async function findWaiting({ db }: BankContext, id: string): ReturnType<typeof findRequest> {
  const request = await findRequest(db, id);
  if (request.status !== "waiting")
    throw new Refusal("already-decided", `This request has already been ${request.status}.`);
  return request;
}

async function conclude(
  { db, now }: BankContext,
  id: string,
  status: ApprovalStatus,
  outcome: { deciderId?: string; note?: string | undefined; result?: string } = {},
): Promise<void> {
  await db
    .updateTable("signatureRequests")
    .set({ ...outcome, status, decidedAt: now })
    .where("id", "=", id)
    .execute();
}

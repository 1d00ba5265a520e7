import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import type { Review } from "~/access/model/review";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { listQuery, matching } from "~/values/list-query.server";
import { money } from "~/values/money";
import type { Database } from "~db/connection";
import type { Order } from "~db/paging";
import { pageOf } from "~db/paging";
import type { ApprovalStatus } from "~db/vocabulary";

export interface Approval {
  id: string;
  operation: string;
  input: { fields: unknown; locale: string };
  review: Review;
  reviewDigest: string;
  /** Why it needs a second person. */
  reason: string | null;
  branchId: string | null;
  status: ApprovalStatus;
  requestedBy: string;
  requester: string;
  requesterEmail: string;
  requesterActive: boolean;
  keyId: string | null;
  requestedAt: Date;
  decider: string | null;
  note: string | null;
  result: { accountId?: string; entryId?: string } | null;
}

export function findApproval(db: Database, id: string): Promise<Approval> {
  return db
    .selectFrom("approvals")
    .innerJoin("logins as requesters", "requesters.id", "approvals.requestedBy")
    .leftJoin("logins as deciders", "deciders.id", "approvals.decidedBy")
    .select([
      "approvals.id",
      "operation",
      "input",
      "review",
      "reviewDigest",
      "reason",
      "branchId",
      "status",
      "requestedBy",
      "keyId",
      "requestedAt",
      "note",
      "result",
    ])
    .select([
      "requesters.name as requester",
      "requesters.email as requesterEmail",
      "deciders.name as decider",
    ])
    .select(
      sql<boolean>`coalesce(requesters.suspended_at, requesters.operator_suspended_at, requesters.removed_at, requesters.password_blocked_at) is null`.as(
        "requesterActive",
      ),
    )
    .where("approvals.id", "=", id)
    .$castTo<Approval>()
    .executeTakeFirstOrThrow();
}

export const listApprovals = listOperation({
  name: "approval.list",
  permission: "approval.view",
  input: z.object({
    ...listQuery,
    status: z.enum(["waiting", "approved", "declined", "withdrawn"]).optional().catch(undefined),
  }),
  async run(context) {
    const { db, input, scope } = context;
    const bank = callersBank(context);
    const status = input.status ?? "waiting";
    const query = db
      .selectFrom("approvals")
      .innerJoin("logins", "logins.id", "approvals.requestedBy")
      .select(["approvals.id", "status", "requestedAt", "amountMinor", "logins.name as requester"])
      .select([
        sql<string>`review ->> 'title'`.as("title"),
        sql<string | null>`review #>> '{facts,0,1}'`.as("about"),
      ])
      .where(scope({ branch: "approvals.branchId" }))
      .where(matching("logins.searchText", input.q))
      .where("status", "=", status);
    const order: Order = {
      by: sql.ref("requestedAt"),
      type: "timestamptz",
      descending: status !== "waiting",
    };
    const { rows, ...cursors } = await pageOf(query, sql.ref("approvals.id"), order, input);
    return {
      timeZone: bank.timeZone,
      approvals: {
        ...cursors,
        rows: rows.map(({ amountMinor, ...row }) => ({ ...row, amount: money(amountMinor, bank) })),
      },
    };
  },
});

export const viewApproval = operation({
  name: "approval.view",
  reads: true,
  input: z.object({ approvalId: ref("approval") }),
  async run({ db, input, bank, caller, offer }) {
    const {
      review,
      reason,
      branchId,
      status,
      requestedBy,
      requester,
      requestedAt,
      decider,
      note,
      result,
    } = await findApproval(db, input.approvalId);
    const own = requestedBy === caller.id;
    const waiting = status === "waiting";
    return {
      review,
      reason,
      status,
      requester,
      requestedAt,
      decider,
      note,
      result,

      bank: { locale: bank.locale, timeZone: bank.timeZone },
      outcomeAt: result?.accountId
        ? `/accounts/${result.accountId}${result.entryId ? `/entries/${result.entryId}` : ""}`
        : result?.entryId && `/books/entries/${result.entryId}`,
      mayDecide: waiting && !own && offer("approval.decide") !== null,
      needsWholeBank: waiting && branchId === null,
      mayWithdraw: waiting && own,
    };
  },
});

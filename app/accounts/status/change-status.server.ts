import { z } from "zod";
import { Forbidden, OutOfDate, Refusal } from "~/access/model/problems";
import type { Activity } from "~/access/model/suspension-rules";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { accruedOn } from "~/interest/book-interest.server";
import { signatureField } from "~/ledger/mandate.server";
import { STATUSES } from "~/values/account-statuses";
import { paragraph } from "~/values/text";
import { ACCOUNT_STATUSES, type AccountStatus } from "~db/vocabulary";
import { findAccount, headingOf } from "../accounts.server";
import { readyAccount, refuseIfLockedIn } from "../money/ready-account.server";
import { setStatus } from "./set-status.server";
import { settleForClosing } from "./settle-for-closing.server";

// Nothing returns to Pending approval.
const TARGETS = ["active", "kyc-required", "dormant", "frozen", "closed"] as const;

const activityOf = (target: AccountStatus): Activity =>
  target === "frozen" ? "freeze" : "change-status";

export const viewStatusChoices = operation({
  name: "account.change-status.form",
  permission: "account.change-status",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run({ db, input, offer }) {
    const account = await findAccount(db, input.accountId);
    return {
      account: headingOf(account),
      choices: TARGETS.filter((status) => status !== account.status).map((status) => ({
        status,
        barredBy: offer("account.change-status", activityOf(status))?.barredBy ?? null,
      })),
    };
  },
});

export const changeStatus = operation({
  name: "account.change-status",
  input: z.object({
    accountId: ref("account"),
    status: z.enum(TARGETS, { error: "Choose one of these statuses." }),
    reason: paragraph(500, "Give a reason."),
    seenStatus: z.enum(ACCOUNT_STATUSES).optional(),
    ...signatureField,
  }),
  activity: ({ status }) => activityOf(status),
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    const { input } = context;
    const account = await readyAccount(context, input.accountId);
    if (account.status === "pending-approval") {
      throw new Refusal("awaiting-approval", "Approve or decline this application first.");
    }
    if (input.seenStatus && input.seenStatus !== account.status)
      throw new OutOfDate("This account's status");
    if (input.status === account.status) {
      throw new Refusal(
        "status-unchanged",
        `The status is already ${STATUSES[account.status].label}.`,
        "status",
      );
    }

    if (input.status === "closed") {
      const paysOut =
        account.kind === "investment" &&
        account.balanceMinor + (await accruedOn(context, account.id)) > 0n;
      // Otherwise closing would be a way to take money out of an account that lets none leave.
      const barredBy = paysOut && context.offer("account.change-status", "money-out")?.barredBy;
      if (barredBy)
        throw new Forbidden("suspended", `${barredBy} Make it active before closing it.`);
      if (paysOut) refuseIfLockedIn(context, account);
      await settleForClosing(context, account, input.reason, "Close this account?");
    }
    await setStatus(context, account, input.status, input.reason);
    return { accountId: account.id };
  },
});

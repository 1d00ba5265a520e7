import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findCustomer } from "~/customers/customers.server";
import { cashFor } from "~/ledger/cash.server";
import { businessDate } from "~/values/business-date";
import { formatMinor, money } from "~/values/money";
import { paragraph } from "~/values/text";
import type { Account } from "../accounts.server";
import { factsOf, findAccount, headingOf } from "../accounts.server";
import { chargeFees } from "../fees/charges.server";
import { readyAccount } from "../money/ready-account.server";
import { postOpening } from "../opening/post-opening.server";
import { setStatus } from "../status/set-status.server";
import { settleForClosing } from "../status/settle-for-closing.server";
import { previewOf, restartTerm, scheduleOf } from "../terms/start-terms.server";

export const viewApplication = operation({
  name: "application.decide.form",
  permission: "application.decide",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run({ db, input, bank, offer }) {
    const account = await findAccount(db, input.accountId);
    const { loginId, ...customer } = await findCustomer(db, account.customerId);
    const namesake = await db
      .selectFrom("customers")
      .select("name")
      .where("identityNumber", "=", customer.identityNumber)
      .where("id", "<>", customer.id)
      .executeTakeFirst();
    return {
      account: headingOf(account),
      customer,
      branchName: account.branchName,
      requested: account.requestedMinor ? money(account.requestedMinor, bank) : null,
      namesake: namesake?.name ?? null,
      offer: offer("application.decide", "change-status"),
    };
  },
});

export const decideApplication = operation({
  name: "application.decide",
  input: z
    .object({
      accountId: ref("account"),
      decision: z.enum(["approve", "decline"], { error: "Choose to approve or decline." }),
      reason: paragraph(500).optional(),
    })
    .refine(({ decision, reason }) => decision === "approve" || reason, {
      path: ["reason"],
      message: "Give a reason for declining.",
    }),
  activity: "change-status",
  idempotent: true,
  async run(context): Promise<{ approved: boolean }> {
    const { input } = context;
    const account = await readyAccount(context, input.accountId);
    if (account.status !== "pending-approval")
      throw new Refusal("already-decided", "This application has already been decided.");

    const approved = input.decision === "approve";
    const reason = input.reason ?? "Application approved.";
    if (approved) await (account.kind === "loan" ? payOutLoan : restartTerm)(context, account);
    else await settleForClosing(context, account, reason, "Decline this application?");
    await setStatus(context, account, approved ? "active" : "closed", reason);
    if (approved) await chargeFees(context, account.id, "opening", account.balanceMinor);
    return { approved };
  },
});

async function payOutLoan(context: BankContext, account: Account): Promise<void> {
  const { bank, now, review } = context;
  if (!account.requestedMinor) return;
  const schedule = scheduleOf(account, account.requestedMinor, businessDate(bank, now));
  const cash = await cashFor(context, account.branchId, -account.requestedMinor);
  review({
    title: "Approve this loan?",
    warnings: cash.warnings,
    facts: factsOf(account),
    preview: previewOf(schedule, bank),
    figure: ["Loan to pay out in cash", formatMinor(account.requestedMinor, bank)],
    confirmLabel: "Approve and pay out",
  });
  await postOpening(context, account, { ...cash, amountMinor: account.requestedMinor }, schedule);
}

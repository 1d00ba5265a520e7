import { sql } from "kysely";
import { z } from "zod";
import type { Ties } from "~/access/model/chain";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findLocked } from "~/accounts/money/ready-account.server";
import { undoingOf } from "~/counter/undoing.server";
import { refuseIfRelated } from "~/customers/related.server";
import { clearAnyAmount, clearPayout } from "~/ledger/acting-alone.server";
import { findEntry } from "~/ledger/entries.server";
import { movePayments } from "~/payments/outside/keep-payments.server";
import { selectPayments } from "~/payments/outside/payments.server";
import { formatMinor, sumOfAmounts, toDecimal } from "~/values/money";
import { giveBack, whyRejected } from "./take-back.server";

// Each is a reversal of its own, with its fee and interest, and all hold their locks to the end.
const MOST_AT_ONCE = 250;

/** For a file that the correspondent has refused whole. A loan's payout is left, since rejecting it ends the loan. */
export const rejectFile = operation({
  name: "payment.reject-file",
  permission: "payment.reject",
  input: z.object({ fileId: ref("payment-file"), reason: whyRejected }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<{ rejected: number; left: number }> {
    const { db, bank, input, audit, review } = context;
    const filed = await selectPayments(db)
      .select(
        sql<boolean>`exists (select from accounts where id = account_id and kind = 'loan')`.as(
          "isLoan",
        ),
      )
      .where((eb) => eb.and({ fileId: input.fileId, status: "filed" }))
      .orderBy("position")
      .execute();
    const payments = filed.filter(({ isLoan }) => !isLoan).slice(0, MOST_AT_ONCE);
    const payers = await db
      .selectFrom("accounts")
      .select(sql<Ties>`ties_of(id)`.as("ties"))
      .where(
        sql<boolean>`id = any (${payments.flatMap(({ accountId }) => accountId ?? [])}::uuid[])`,
      )
      .orderBy("id")
      .forNoKeyUpdate()
      .execute();
    for (const { ties } of payers) refuseIfRelated(context, ties);
    const ids = payments.map(({ id }) => id);
    const moved = await movePayments(context, ids, ["filed"], {
      status: "rejected",
      reason: input.reason,
    });
    if (ids.length === 0 || moved.length < ids.length)
      throw new Refusal(
        "payment-moved-on",
        "These payments are no longer on their way, or are loans' payouts, which are rejected one by one.",
      );

    const [totalMinor, left] = [sumOfAmounts(moved), filed.length - ids.length];
    review({
      title: "Has this whole file been refused?",
      facts: [
        ["Payments", String(ids.length)],
        ["Left on their way", String(left)],
        ["Reason", input.reason],
      ],
      figure: ["Goes back", formatMinor(totalMinor, bank)],
      warnings: [
        "Go on only if the other bank has said that it will pay none of them, or the money leaves twice.",
      ],
      confirmLabel: "Give them back",
      destructive: true,
    });
    clearAnyAmount(context, totalMinor, "These payments are in a file, and may yet be paid.");

    for (const payment of payments) {
      const payer = payment.accountId ? await findLocked(db, payment.accountId) : null;
      if (payer) await clearPayout(context, payer.customerId, payment.amountMinor);
      const undoing = await undoingOf(context, await findEntry(db, payment.entryId));
      await giveBack(context, { payment, payer, undoing }, "rejected", input.reason);
    }
    audit({
      payments: ids.length,
      total: toDecimal(totalMinor, bank.decimals),
      reason: input.reason,
    });
    return { rejected: ids.length, left };
  },
});

import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { chargesOn } from "~/products/fees/fee";
import { formatDay } from "~/values/format-day";
import { paragraph } from "~/values/text";
import { notice } from "~emails/notice";
import { factsOf } from "../accounts.server";
import { chargeFees, feeFacts } from "../fees/charges.server";
import { mailHolder } from "../mail-holder.server";
import { readyAccount, whyLockedIn } from "../money/ready-account.server";

/** Lets a fixed deposit pay out before it matures, and shares for the rest of the day. */
export const releaseDeposit = operation({
  name: "account.release",
  input: z.object({ accountId: ref("account"), reason: paragraph(500, "Give a reason.") }),
  activity: "money-out",
  async run(context): Promise<void> {
    const { db, now, input, bank, audit, review } = context;
    const account = await readyAccount(context, input.accountId);
    if (!whyLockedIn(context, account))
      throw new Refusal("not-locked-in", "This account can already pay out.");
    const { maturesOn, balanceMinor } = account;
    const fees = feeFacts(chargesOn(account.fees, "early-release", balanceMinor), bank);
    const facts: Review["facts"] = [...factsOf(account), ["Reason", input.reason], ...fees];
    review(
      maturesOn
        ? {
            title: "Release this deposit early?",
            facts: [...facts, ["Matures on", formatDay(maturesOn, bank.locale)]],
            warnings: ["From then on it pays out like any savings account. This cannot be undone."],
            confirmLabel: "Release deposit",
          }
        : {
            title: "Release these shares?",
            facts,
            warnings: ["They can be paid out until the end of today."],
            confirmLabel: "Release shares",
          },
    );
    await chargeFees(context, account.id, "early-release", balanceMinor);

    await db
      .updateTable("accounts")
      .set({ releasedAt: now })
      .where("id", "=", account.id)
      .execute();
    await mailHolder(context, account, ({ bankName, ending, url }) =>
      notice({
        from: bankName,
        subject: maturesOn
          ? "Your fixed deposit has been released"
          : "Your shares have been released",
        what: `Money can now leave your account ending in ${ending} ${maturesOn ? "before it matures" : "for the rest of today"}.`,
        link: { label: "See the account", url },
      }),
    );
    audit({ reason: input.reason });
  },
});

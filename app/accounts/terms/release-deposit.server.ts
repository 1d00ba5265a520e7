import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { formatDay } from "~/values/format-day";
import { paragraph } from "~/values/text";
import { notice } from "~emails/notice";
import { factsOf, findAccount } from "../accounts.server";
import { mailHolder } from "../mail-holder.server";
import { whyLockedIn } from "../money/ready-account.server";

/** Lets a fixed deposit pay out before it matures. What stays in it keeps its rate. */
export const releaseDeposit = operation({
  name: "account.release",
  input: z.object({ accountId: ref("account"), reason: paragraph(500, "Give a reason.") }),
  activity: "money-out",
  async run(context): Promise<void> {
    const { db, now, input, bank, audit, review } = context;
    const account = await findAccount(db, input.accountId);
    if (!account.maturesOn || !whyLockedIn(context, account))
      throw new Refusal("not-locked-in", "This account can already pay out.");
    review({
      title: "Release this deposit early?",
      facts: [
        ...factsOf(account),
        ["Matures on", formatDay(account.maturesOn, bank.locale)],
        ["Reason", input.reason],
      ],
      warnings: ["From then on it pays out like any savings account. This cannot be undone."],
      confirmLabel: "Release deposit",
    });

    await db
      .updateTable("accounts")
      .set({ releasedAt: now })
      .where("id", "=", account.id)
      .execute();
    await mailHolder(context, account, ({ bankName, ending, url }) =>
      notice({
        from: bankName,
        subject: "Your fixed deposit has been released",
        what: `Money can now leave your account ending in ${ending} before it matures.`,
        link: { label: "See the account", url },
      }),
    );
    audit({ reason: input.reason });
  },
});

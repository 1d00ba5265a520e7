import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { describeAccount } from "~/accounts/accounts.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import { afterUndoing, linkedFacts, undoingOf } from "~/counter/undoing.server";
import { findEntry } from "~/ledger/entries.server";
import { sizeOf } from "~/ledger/entry";
import { type Posted, post } from "~/ledger/post.server";
import { day } from "~/values/day";
import { formatDay } from "~/values/format-day";
import { formatMinor } from "~/values/money";
import { paragraph } from "~/values/text";
import { takeTurns } from "~db/locks";
import { dateBack } from "./journal-lines.server";

export const reverseJournal = operation({
  name: "journal.reverse",
  input: z.object({
    entryId: ref("journal"),
    reason: paragraph(500, "Give a reason."),
    date: day.optional(),
  }),
  idempotent: true,
  async run(context): Promise<Posted> {
    const { db, input, bank, audit, review } = context;
    // It may have no customer's account, whose lock would make two reversals take turns.
    await takeTurns(db, `reversal of ${input.entryId}`);
    const original = await findEntry(db, input.entryId);
    if (original.reversed)
      throw new Refusal("already-reversed", "This journal has already been reversed.");
    if (input.date && input.date < original.date)
      throw new Refusal(
        "before-original",
        "A reversal cannot be dated before its journal.",
        "date",
      );

    const undoing = await undoingOf(context, original);
    const entry = {
      ...undoing.entry,
      reason: input.reason,
      date: await dateBack(context, input.date, original.lines),
    };
    review({
      title: "Reverse this journal?",
      facts: [
        ["Journal", `${original.reference}: ${original.lines[0]?.description}`],
        ["Reason", input.reason],
        ["Date", input.date ? formatDay(input.date, bank.locale) : "Today"],
        ...undoing.effects.map(({ account, amountMinor }): [string, string] => [
          `${account.holderName}, ${describeAccount(account)}`,
          formatMinor(amountMinor, bank),
        ]),
        ...linkedFacts(undoing, bank),
      ],
      figure: ["Amount", formatMinor(sizeOf(entry), bank)],
      confirmLabel: "Reverse journal",
      destructive: true,
    });

    const posted = await post(context, entry, undoing.linked);
    await afterUndoing(context, undoing);
    for (const { account, amountMinor } of undoing.effects)
      if (amountMinor < 0n)
        await tellMoneyLeft(
          context,
          account,
          -amountMinor,
          `Reversal of ${original.reference}`,
          posted,
        );
    audit.created("entry", original.id);
    audit({ ...posted, reason: input.reason });
    return posted;
  },
});

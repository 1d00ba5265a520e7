import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { clearAmount } from "~/ledger/acting-alone.server";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import { formatDay } from "~/values/format-day";
import { formatMinor, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { factsOf, findAccount } from "../accounts.server";
import { clearEarlyUse } from "./early-use.server";

const MOST_HOLDS = 200;

export const placeHold = operation({
  name: "hold.place",
  input: z.object({
    accountId: ref("account"),
    amount: typedAmount,
    reason: paragraph(500, "Give a reason."),
    until: day.optional(),
  }),
  activity: "serve",
  idempotent: true,
  async run({ db, now, input, bank, caller, audit, review }): Promise<{ holdId: string }> {
    const { accountId, reason, until } = input;
    const [account, amountMinor] = [await findAccount(db, accountId), toMinor(input.amount, bank)];
    if (account.kind === "loan")
      throw new Refusal("not-for-kind", "Nothing leaves a loan, so it takes no hold.");
    if (until && until < businessDate(bank, now))
      throw new Refusal("day-ended", "That day has passed.", "until");
    if (account.holds.length >= MOST_HOLDS)
      throw new Refusal("too-many-holds", `An account has at most ${MOST_HOLDS} holds.`);
    review({
      title: "Place this hold?",
      facts: [
        ...factsOf(account),
        ["Reason", reason],
        ["Last day", until ? formatDay(until, bank.locale) : "None: until it is released"],
      ],
      figure: ["Amount to hold", formatMinor(amountMinor, bank)],
      confirmLabel: "Place hold",
    });

    const { id } = await db
      .insertInto("holds")
      .values({
        bankId: bank.id,
        accountId,
        amountMinor,
        reason,
        until,
        placedBy: caller.id,
        placedAt: now,
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    audit({ amount: toDecimal(amountMinor, bank.decimals), reason, until });
    return { holdId: id };
  },
});

export const releaseHold = operation({
  name: "hold.release",
  input: z.object({ holdId: ref("hold") }),
  activity: "serve",
  approvable: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, now, input, bank, audit, review } = context;
    const hold = await db
      .selectFrom("holds")
      .where("id", "=", input.holdId)
      .where("releasedAt", "is", null)
      .select(["accountId", "amountMinor", "reason", "chequeId", "securityId"])
      .executeTakeFirst();
    if (!hold) throw new Refusal("already-released", "This hold has already ended.");
    if (hold.securityId)
      throw new Refusal(
        "secures-loan",
        "This hold secures a loan. Release it from that loan's page.",
      );
    const { accountId, amountMinor, reason } = hold;
    review({
      title: "Release this hold?",
      facts: [...factsOf(await findAccount(db, accountId)), ["Held because", reason]],
      figure: ["Amount to release", formatMinor(amountMinor, bank)],
      confirmLabel: "Release hold",
    });
    // The holder could then take it at once, with nobody to ask.
    clearAmount(context, amountMinor);
    if (hold.chequeId) await clearEarlyUse(context, hold.chequeId);
    await db.updateTable("holds").set({ releasedAt: now }).where("id", "=", input.holdId).execute();
    audit.created("account", accountId);
    audit({ amount: toDecimal(amountMinor, bank.decimals), reason });
    return { accountId };
  },
});

import { z } from "zod";
import { operation } from "~/access/operation.server";
import { NotFound } from "~/access/problems";
import { exempt, isUuid, ref } from "~/access/references";
import { findAccount, headingOf } from "../accounts.server";
import { historyOf, shownLine } from "../history.server";
import { findEntry } from "./entries.server";
import { whyIrreversible } from "./reversible";

export const viewReceipt = operation({
  name: "account.view-receipt",
  permission: "account.view",
  reads: true,
  input: z.object({
    accountId: ref("account"),
    entryId: exempt(z.string(), "It is looked for only among this account's lines."),
  }),
  async run({ db, input, bank, offer }) {
    const line =
      isUuid(input.entryId) &&
      (await historyOf(db, input.accountId)
        .where("entries.id", "=", input.entryId)
        .executeTakeFirst());
    if (!line) throw new NotFound();
    const account = await findAccount(db, input.accountId);
    const entry = offer("customer.view") ? await findEntry(db, line.id) : null;

    const reversal = offer("entry.reverse", line.amountMinor > 0n ? "money-out" : "money-in");
    return {
      account: headingOf(account),
      bank: {
        name: bank.name,
        branchName: account.branchName,
        locale: bank.locale,
        timeZone: bank.timeZone,
      },
      line: shownLine(line, bank),
      postedBy: entry?.postedBy ?? null,
      reason: entry?.reason ?? null,
      reversal: reversal &&
        entry && { barredBy: whyIrreversible(entry)?.message ?? reversal.barredBy },
    };
  },
});

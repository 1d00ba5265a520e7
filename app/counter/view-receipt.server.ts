import { z } from "zod";
import { NotFound } from "~/access/model/problems";
import { isUuid } from "~/access/model/uuid";
import { operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { findAccount, headingOf } from "~/accounts/accounts.server";
import { historyOf, shownLine } from "~/accounts/history.server";
import { findEntry } from "~/ledger/entries.server";
import { selectPayments, shownPayment } from "~/payments/outside/payments.server";
import { whyIrreversible } from "./reversible";

export const viewReceipt = operation({
  name: "account.view-receipt",
  permission: "account.view",
  reads: true,
  input: z.object({
    accountId: ref("account"),
    entryId: exempt(z.string(), "It is looked for only among this account's lines."),
  }),
  async run({ db, input, bank, offer, inBank }) {
    const line =
      isUuid(input.entryId) &&
      (await historyOf(db, input.accountId)
        .where("entries.id", "=", input.entryId)
        .executeTakeFirst());
    if (!line) throw new NotFound();
    const account = await findAccount(db, input.accountId);
    const entry = offer("customer.view") ? await findEntry(db, line.id) : null;

    const reversal = offer("entry.reverse", line.amountMinor > 0n ? "money-out" : "money-in");
    const payment = bank.features.includes("other-banks")
      ? await inBank(bank.id, (here) =>
          selectPayments(here.db)
            .where((eb) => eb.and({ entryId: line.id, accountId: account.id }))
            .executeTakeFirst(),
        )
      : undefined;
    return {
      payment: payment ? shownPayment(payment, bank) : null,
      cancelling:
        payment?.status === "waiting" && account.kind !== "loan"
          ? offer("account.pay", "serve")
          : null,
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

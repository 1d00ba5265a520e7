import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { clearAmount, clearPayout } from "~/ledger/acting-alone.server";
import { post } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { formatMinor, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import { toMinor } from "~/values/typed-amount";
import { factsOf } from "../accounts.server";
import { followLoans } from "../loans/follow-loans.server";
import { tellMoneyLeft } from "../mail-holder.server";
import { moneyFields, moneyFormFor } from "../money/money-form.server";
import { readyAccount } from "../money/ready-account.server";
import { feeEntry, payableOf, recordOwed } from "./charges.server";

export const viewFeeForm = moneyFormFor("fee.charge", "money-out");

export const chargeFee = operation({
  name: "fee.charge",
  input: z.object({ accountId: ref("account"), ...moneyFields }),
  activity: "money-out",
  idempotent: true,
  async run(context): Promise<{ accountId: string; entryId?: string }> {
    const { now, input, bank, audit, review } = context;
    const account = await readyAccount(context, input.accountId);
    if (account.kind === "loan" && !account.interestDueOn)
      throw new Refusal("not-running", "This loan is not running, so it bears no fee.");
    const charge = {
      name: input.remarks ? `Fee: ${input.remarks}` : "Fee",
      amountMinor: toMinor(input.amount, bank),
    };
    const today = businessDate(bank, now);
    const waits = payableOf(account, [charge], today).paid.length === 0;
    review({
      title: "Charge this fee?",
      facts: [...factsOf(account), ["Shown as", charge.name]],
      figure: ["Fee", formatMinor(charge.amountMinor, bank)],
      warnings: waits
        ? ["The account cannot pay it now. It waits, shown as owed, for the next money in."]
        : [],
      confirmLabel: "Charge fee",
    });

    audit({ name: charge.name, amount: toDecimal(charge.amountMinor, bank.decimals), owed: waits });
    if (waits) {
      // It will be collected with nobody behind it, so a second person is asked now.
      clearAmount(context, charge.amountMinor);
      await clearPayout(context, account.customerId, charge.amountMinor);
      await recordOwed(context, [{ ...charge, accountId: account.id }], today);
      return { accountId: account.id };
    }
    const posted = await post(context, feeEntry(account, charge));
    if (account.kind === "loan") await followLoans(context, [account.id]);
    await tellMoneyLeft(context, account, charge.amountMinor, charge.name, posted);
    return { accountId: account.id, entryId: posted.entryId };
  },
});

/** For one that is owed. One that has been paid is waived by reversing its entry. */
export const waiveFee = operation({
  name: "fee.waive",
  input: z.object({ owedFeeId: ref("owed-fee"), reason: paragraph(500, "Give a reason.") }),
  activity: "serve",
  async run({ db, input, bank, audit }): Promise<void> {
    const waived = await db
      .updateTable("owedFees")
      .set({ status: "waived" })
      .where((eb) => eb.and({ id: input.owedFeeId, status: "owed" }))
      .returning(["accountId", "name", "amountMinor"])
      .executeTakeFirst();
    if (!waived) throw new Refusal("not-owed", "This fee is no longer owed.");
    audit.created("account", waived.accountId);
    audit({
      name: waived.name,
      amount: toDecimal(waived.amountMinor, bank.decimals),
      reason: input.reason,
    });
  },
});

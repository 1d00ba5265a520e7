import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { moneyFields, moneyFormFor } from "~/accounts/money/money-form.server";
import { readyFor } from "~/accounts/money/ready-account.server";
import { cashLines } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor } from "~/values/typed-amount";

export const viewWithdrawalForm = moneyFormFor("account.withdraw", "money-out");

export const withdraw = operation({
  name: "account.withdraw",
  input: z.object({ accountId: ref("account"), ...moneyFields }),
  activity: "money-out",
  idempotent: true,
  async run(context): Promise<Receipt> {
    const { input, bank, audit, review } = context;
    const amountMinor = toMinor(input.amount, bank);
    const account = await readyFor(context, input.accountId, { amountMinor: -amountMinor });

    review({
      title: "Pay this withdrawal?",
      facts: [...factsOf(account), ["Remarks", input.remarks ?? "None"]],
      figure: ["Cash to pay out", formatMinor(amountMinor, bank)],
      confirmLabel: "Confirm withdrawal",
    });

    const description = "Cash withdrawal";
    const posted = await post(context, {
      kind: "withdrawal",
      remarks: input.remarks,
      lines: cashLines(account, -amountMinor, description),
    });
    await tellMoneyLeft(context, account, amountMinor, description, posted);
    audit({ ...posted, amount: toDecimal(amountMinor, bank.decimals) });
    return { ...posted, accountId: account.id };
  },
});

import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references";
import { formatMinor, toDecimal } from "~/ledger/money";
import { cashLines, post } from "~/ledger/post.server";
import { toMinor } from "~/ledger/typed-amount";
import { factsOf } from "../accounts.server";
import type { Receipt } from "./money-form.server";
import { moneyFields, moneyFormFor, tellMoneyLeft } from "./money-form.server";
import { readyFor } from "./ready-account.server";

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

    review(
      {
        title: "Pay this withdrawal?",
        facts: [...factsOf(account), ["Remarks", input.remarks ?? "None"]],
        figure: ["Cash to pay out", formatMinor(amountMinor, bank)],
        confirmLabel: "Confirm withdrawal",
      },
      amountMinor,
    );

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

import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { moneyFields, moneyFormFor } from "~/accounts/money/money-form.server";
import { readyFor } from "~/accounts/money/ready-account.server";
import { cashLines } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor } from "~/values/typed-amount";

export const viewDepositForm = moneyFormFor("account.deposit", "money-in");

export const deposit = operation({
  name: "account.deposit",
  input: z.object({ accountId: ref("account"), ...moneyFields }),
  activity: "money-in",
  idempotent: true,
  async run(context): Promise<Receipt> {
    const { input, bank, audit, review } = context;
    const amountMinor = toMinor(input.amount, bank);
    const account = await readyFor(context, input.accountId, { amountMinor });

    const description = account.kind === "loan" ? "Cash repayment" : "Cash deposit";
    review({
      title: account.kind === "loan" ? "Take this repayment?" : "Take this deposit?",
      facts: [...factsOf(account), ["Remarks", input.remarks ?? "None"]],
      figure: ["Cash to take in", formatMinor(amountMinor, bank)],
      confirmLabel: account.kind === "loan" ? "Confirm repayment" : "Confirm deposit",
    });

    const posted = await post(context, {
      kind: "deposit",
      remarks: input.remarks,
      lines: cashLines(account, amountMinor, description),
    });
    audit({ ...posted, amount: toDecimal(amountMinor, bank.decimals) });
    return { ...posted, accountId: account.id };
  },
});

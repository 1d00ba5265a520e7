import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { feeEntry, feeFacts } from "~/accounts/fees/charges.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { moneyFields, moneyFormFor } from "~/accounts/money/money-form.server";
import { findLocked, readyFor } from "~/accounts/money/ready-account.server";
import { cashFor } from "~/ledger/cash.server";
import { CASH_BOOKS } from "~/ledger/chart";
import { linesAgainst } from "~/ledger/entry";
import { signatureField } from "~/ledger/mandate.server";
import { post } from "~/ledger/post.server";
import { chargesOn, totalCharged } from "~/products/fees/fee";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor } from "~/values/typed-amount";

export const viewWithdrawalForm = moneyFormFor("account.withdraw", "money-out");

export const withdraw = operation({
  name: "account.withdraw",
  input: z.object({ accountId: ref("account"), ...moneyFields, ...signatureField }),
  activity: "money-out",
  idempotent: true,
  travelsInSets: true,
  async run(context): Promise<Receipt> {
    const { input, bank, audit, review } = context;
    const amountMinor = toMinor(input.amount, bank);
    const found = await findLocked(context.db, input.accountId);
    const charges = chargesOn(found.fees, "withdrawal", amountMinor);
    const movement = { amountMinor: -amountMinor, feesMinor: totalCharged(charges) };
    const account = await readyFor(context, found.id, movement, [found]);
    const { side, warnings } = await cashFor(context, account.branchId, -amountMinor);

    review({
      title: "Pay this withdrawal?",
      facts: [
        ...factsOf(account),
        ...feeFacts(charges, bank),
        ["Remarks", input.remarks ?? "None"],
      ],
      figure: ["Cash to pay out", formatMinor(amountMinor, bank)],
      warnings,
      confirmLabel: "Confirm withdrawal",
    });

    const description = CASH_BOOKS.includes(side.book) ? "Cash withdrawal" : "Payment made";
    const posted = await post(
      context,
      {
        kind: "withdrawal",
        remarks: input.remarks,
        lines: linesAgainst(side, account, -amountMinor, description),
      },
      { after: charges.map((charge) => feeEntry(account, charge)) },
    );
    await tellMoneyLeft(context, account, amountMinor, description, posted);
    audit({ ...posted, amount: toDecimal(amountMinor, bank.decimals) });
    return { ...posted, accountId: account.id };
  },
});

import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { owedFeesOf } from "~/accounts/fees/charges.server";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { moneyFields, moneyFormFor } from "~/accounts/money/money-form.server";
import { readyFor } from "~/accounts/money/ready-account.server";
import { cashFor } from "~/ledger/cash.server";
import { CASH_BOOKS } from "~/ledger/chart";
import { linesAgainst } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { asciiDigits } from "~/values/digits";
import { formatMinor, toDecimal } from "~/values/money";
import { text } from "~/values/text";
import { toMinor } from "~/values/typed-amount";
import { expectCheque, keepCheque } from "./cheques/take-cheque.server";

export const viewDepositForm = moneyFormFor("account.deposit", "money-in");

export const deposit = operation({
  name: "account.deposit",
  input: z.object({
    accountId: ref("account"),
    ...moneyFields,
    // No default: it would change the digest under which earlier idempotency keys are kept.
    method: z.enum(["cash", "cheque"], { error: "Choose cash or cheque." }).optional(),
    chequeNumber: text(30, "Enter the cheque's number.").overwrite(asciiDigits).optional(),
  }),
  activity: "money-in",
  idempotent: true,
  travelsInSets: true,
  async run(context): Promise<Receipt> {
    const { db, input, bank, audit, review } = context;
    const amountMinor = toMinor(input.amount, bank);
    if (input.chequeNumber && !input.method)
      throw new Refusal("no-method", "For a cheque, the method must be “cheque” too.", "method");
    const account = await readyFor(context, input.accountId, { amountMinor });

    const what = account.kind === "loan" ? "repayment" : "deposit";
    const cheque =
      input.method === "cheque" ? await expectCheque(context, account, input.chequeNumber) : null;
    const { side } = cheque ?? (await cashFor(context, account.branchId, amountMinor));
    const owed = account.owesFees ? await owedFeesOf(db, account.id) : [];
    review({
      title: `Take this ${what}?`,
      facts: [...factsOf(account), ...(cheque?.facts ?? []), ["Remarks", input.remarks ?? "None"]],
      figure: [cheque ? "Cheque to take in" : "Cash to take in", formatMinor(amountMinor, bank)],
      warnings: [
        ...(cheque?.warnings ?? []),
        ...owed.map(
          (fee) =>
            `${fee.name}, ${formatMinor(fee.amountMinor, bank)}, is owed, and is taken as soon as that much is available.`,
        ),
      ],
      confirmLabel: `Confirm ${what}`,
    });

    const byCash = CASH_BOOKS.includes(side.book);
    const description = cheque
      ? `Cheque ${cheque.number}`
      : byCash
        ? `Cash ${what}`
        : "Payment received";
    const lines = linesAgainst(side, account, amountMinor, description);
    const posted = await post(context, { kind: "deposit", remarks: input.remarks, lines });
    if (cheque) await keepCheque(context, account, { ...cheque, ...posted, amountMinor });
    await afterMoneyIn(context, account, posted.entryId);
    audit({ ...posted, amount: toDecimal(amountMinor, bank.decimals), cheque: cheque?.number });
    return { ...posted, accountId: account.id };
  },
});

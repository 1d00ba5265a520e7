import type { BankContext } from "~/access/model/context";
import { bookInterestSoFar } from "~/interest/book-interest.server";
import { cashLines } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { formatMinor, magnitude } from "~/values/money";
import { type Account, factsOf, findAccount } from "../accounts.server";
import { tellMoneyLeft } from "../mail-holder.server";

/** Once it has been reviewed, posts the interest so far and pays out or collects what remains, so that the account closes empty. */
export async function settleForClosing(
  context: BankContext,
  account: Account,
  reason: string,
  title: string,
): Promise<void> {
  const { db, bank, review } = context;
  await bookInterestSoFar(context, account.id);
  const { balanceMinor } = await findAccount(db, account.id);
  const interest = formatMinor(magnitude(balanceMinor - account.balanceMinor), bank);
  review({
    title,
    facts: [...factsOf(account), ["Reason", reason], ["Interest so far, included", interest]],
    figure:
      balanceMinor < 0n
        ? ["Cash to collect", formatMinor(-balanceMinor, bank)]
        : ["Cash to pay out", formatMinor(balanceMinor, bank)],
    warnings: ["A closed account cannot be reopened."],
    confirmLabel: "Close account",
    destructive: true,
  });
  if (balanceMinor === 0n) return;
  const description = balanceMinor < 0n ? "Repaid on closing" : "Paid out on closing";
  const lines = cashLines(account, -balanceMinor, description);
  const posted = await post(context, { kind: "closing", lines, dayBound: true });
  if (balanceMinor > 0n) await tellMoneyLeft(context, account, balanceMinor, description, posted);
}

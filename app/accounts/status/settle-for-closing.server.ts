import type { BankContext } from "~/access/context.server";
import { Forbidden } from "~/access/problems";
import { formatMinor } from "~/ledger/money";
import { cashLines, post } from "~/ledger/post.server";
import { type Account, describeAccount } from "../accounts.server";

/** Once it has been reviewed, pays out or collects what remains, so that the account closes empty. */
export async function settleForClosing(
  context: BankContext,
  account: Account,
  reason: string,
): Promise<void> {
  const { bank, offer, review } = context;
  const { balanceMinor } = account;

  // Otherwise closing would be a way to take money out of an account that lets none leave.
  const barredBy = balanceMinor > 0n && offer("account.change-status", "money-out")?.barredBy;
  if (barredBy) throw new Forbidden("suspended", `${barredBy} Make it active before closing it.`);

  review({
    title: "Close this account?",
    facts: [
      ["Holder", account.holderName],
      ["Account", describeAccount(account)],
      ["Reason", reason],
      balanceMinor < 0n
        ? ["Cash to collect", formatMinor(-balanceMinor, bank)]
        : ["Cash to pay out", formatMinor(balanceMinor, bank)],
    ],
    warnings: ["A closed account cannot be reopened."],
    confirmLabel: "Close account",
    destructive: true,
  });
  if (balanceMinor !== 0n)
    await post(context, { kind: "closing", lines: cashLines(account, -balanceMinor) });
}

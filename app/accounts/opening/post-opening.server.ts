import type { BankContext } from "~/access/context.server";
import { cashLines, post } from "~/ledger/post.server";
import type { Account } from "../accounts.server";

/** The opening amount credits an investment, or is paid out of a loan. */
export async function postOpening(
  context: BankContext,
  account: Pick<Account, "id" | "branchId" | "kind">,
  amountMinor: bigint,
): Promise<void> {
  if (amountMinor === 0n) return;
  const lines =
    account.kind === "loan"
      ? cashLines(account, -amountMinor, "Loan paid out")
      : cashLines(account, amountMinor, "Opening deposit");
  await post(context, { kind: "opening", lines });
}

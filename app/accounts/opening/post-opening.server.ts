import type { BankContext } from "~/access/model/context";
import type { Instalment } from "~/interest/loans/schedule";
import { cashLines } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import type { Account } from "../accounts.server";
import { startLoan } from "../terms/start-terms.server";

/** The opening amount credits an investment, or is paid out of a loan on a schedule. */
export async function postOpening(
  context: BankContext,
  account: Pick<Account, "id" | "branchId" | "kind">,
  amountMinor: bigint,
  schedule: Instalment[] | null,
): Promise<void> {
  if (amountMinor === 0n) return;
  const lines =
    account.kind === "loan"
      ? cashLines(account, -amountMinor, "Loan paid out")
      : cashLines(account, amountMinor, "Opening deposit");
  await post(context, { kind: "opening", lines, dayBound: true });
  if (schedule) await startLoan(context, account.id, schedule);
}

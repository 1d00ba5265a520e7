import type { BankContext } from "~/access/model/context";
import type { Instalment } from "~/interest/loans/schedule";
import { linesAgainst, type Side } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import type { Account } from "../accounts.server";
import { startLoan } from "../terms/start-terms.server";

/** The opening amount credits savings, or is paid out of a loan on a schedule. */
export async function postOpening(
  context: BankContext,
  account: Pick<Account, "id" | "branchId" | "kind">,
  { amountMinor, side }: { amountMinor: bigint; side: Side },
  schedule: Instalment[] | null,
): Promise<string | undefined> {
  if (amountMinor === 0n) return undefined;
  const lines =
    account.kind === "loan"
      ? linesAgainst(side, account, -amountMinor, "Loan paid out")
      : linesAgainst(side, account, amountMinor, "Opening deposit");
  const { entryId } = await post(context, { kind: "opening", lines, dayBound: true });
  if (schedule) await startLoan(context, account.id, schedule);
  return entryId;
}

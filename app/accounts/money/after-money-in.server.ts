import type { Books } from "~/ledger/post.server";
import { collectOwedFees } from "../fees/charges.server";
import { followLoans } from "../loans/follow-loans.server";
import type { ReadyAccount } from "./ready-account.server";

/** What follows any money into an account, by whichever door. `causeId` is the entry that brought it. */
export function afterMoneyIn(
  books: Books,
  account: Pick<ReadyAccount, "id" | "kind" | "owesFees">,
  causeId?: string,
): Promise<void> {
  return account.kind === "loan"
    ? followLoans(books, [account.id])
    : collectOwedFees(books, account, causeId);
}

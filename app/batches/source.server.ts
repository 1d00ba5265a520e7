import type { BankContext } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import { labelOf } from "~/access/model/roles";
import { VAULT } from "~/ledger/cash.server";
import { isStarred, titleOf } from "~/ledger/chart";
import { type ChartAccount, chartQuery } from "~/ledger/chart.server";

export const canPayBatches = ({ book, retiredAt }: ChartAccount): boolean =>
  !isStarred(book) && !retiredAt && book !== "settlement";

/** Cash is what any teller takes in. Money from elsewhere in the chart has no till to be counted. */
export async function chartSource(
  context: BankContext,
  by: "code" | "book",
  value: string,
): Promise<ChartAccount> {
  const refuse = (message: string): never => {
    throw new Refusal("not-a-source", message, "fromAccountNumber");
  };
  const account =
    (await chartQuery(context.db).where(by, "=", value).forShare().executeTakeFirst()) ??
    refuse(`No account of the chart has the code ${value}.`);
  if (!canPayBatches(account)) refuse(`A batch cannot be paid from ${titleOf(account)}.`);
  const needed = account.book === VAULT.book ? "account.deposit" : "batch.pay-from-chart";
  if (!context.offer(needed))
    throw new Forbidden(
      "not-permitted",
      `Paying from ${titleOf(account)} needs the permission “${labelOf(needed)}”.`,
    );
  return account;
}

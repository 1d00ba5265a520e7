import { approvesOnlyPart } from "~/access/checks/approver";
import type { BankContext } from "~/access/model/context";
import { Forbidden, Refusal } from "~/access/model/problems";
import { labelOf, type Permission } from "~/access/model/roles";
import { VAULT } from "~/ledger/cash.server";
import { isStarred, titleOf } from "~/ledger/chart";
import { type ChartAccount, chartQuery } from "~/ledger/chart.server";

export const canPayBatches = ({ book, retiredAt }: ChartAccount): boolean =>
  !isStarred(book) && !retiredAt && book !== "settlement";

/** Cash is what any teller takes in. Money that came by another bank has no till, and the rest is a journal. */
export function neededFor({ book, class: its }: ChartAccount): Permission {
  if (book === VAULT.book) return "account.deposit";
  return its === "asset" && book !== "property" ? "batch.pay-from-chart" : "journal.post";
}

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
  const needed = neededFor(account);
  if (!context.offer(needed))
    throw new Forbidden(
      "not-permitted",
      `Paying from ${titleOf(account)} needs the permission “${labelOf(needed)}”.`,
    );
  return account;
}

/** As for a single deposit, its approver must answer for each branch that is paid into. */
export async function checkDeposits(
  context: BankContext,
  book: string,
  branchIds: string[],
): Promise<void> {
  await chartSource(context, "book", book);
  const { approver, bank } = context;
  const approvesAt = (branchId: string): boolean | undefined =>
    approver?.permits.some(
      ({ entityId, implied }) =>
        (entityId === branchId || entityId === bank.id) && implied.has("approval.decide"),
    );
  if (approver && !branchIds.every(approvesAt)) throw approvesOnlyPart();
}

import { viewAccount } from "~/accounts/view-account.server";
import { postJournal } from "~/books/post-journal.server";
import { deposit } from "~/counter/deposit.server";
import { checkLoans } from "~/interest/loans/check-loans.server";
import { checkBooks } from "~/ledger/check-books.server";
import { addFee } from "~/products/fees/fees.server";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { sealFaults } from "./seals";
import { rowsOf } from "./sql";

/** A journal of two lines, by the owner unless `by` says otherwise. */
export function journal(bank, debit, credit, amount, { by = bank.owner, call, ...fields } = {}) {
  const lines = { account1: debit, debit1: amount, account2: credit, credit2: amount };
  return by.do(
    postJournal,
    { branchId: bank.mainBranch, description: "Test journal", ...lines, ...fields },
    call,
  );
}

export async function payCheque(person, accountId, amount, chequeNumber = "000123") {
  const receipt = await person.do(deposit, { accountId, amount, method: "cheque", chequeNumber });
  const [{ id: chequeId }] = await rowsOf(person.world, "cheques", { entryId: receipt.entryId });
  return { ...receipt, chequeId, reason: "No funds" };
}

export const giveFee = (bank, accountTypeId, event, price) =>
  bank.owner.do(addFee, { accountTypeId, name: `Fee on ${event}`, event, ...price });

/** The trial balance by code, with a credit negative. */
export async function trialBalance({ owner }, input) {
  const { rows } = await owner.do(viewTrialBalance, input);
  return Object.fromEntries(
    rows.map(({ code, debit, credit }) => [code, debit?.amount ?? `-${credit.amount}`]),
  );
}

/** An account's balance, and what is available. */
export async function figuresOf({ owner }, accountId) {
  const { account } = await owner.do(viewAccount, { accountId });
  return [account.balance.amount, account.available.amount];
}

/** All that `check` would report. */
export const faultsOf = async (world) => [
  ...(await checkBooks(world.db)).faults,
  ...(await checkLoans(world.db)),
  ...(await sealFaults(world)),
];

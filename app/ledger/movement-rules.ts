import { Refusal } from "~/access/model/problems";
import { AMOUNT_LIMIT_MINOR, type Denomination, formatMinor } from "~/values/money";
import { availableOn, type Spending } from "./available";

export interface Movement {
  account: Spending;
  today: string;
  /** Positive for money in. */
  amountMinor: bigint;
  /** The message's reader may not know the balance. */
  discreet?: boolean;
  /** The minimum balance does not stand in its way. */
  reversal?: boolean;
  /** Fees that must be covered with it, or that are given back before it. */
  feesMinor?: bigint;
}

/** Says in words what the database would refuse anyway, and before anything is reviewed. */
export function checkMovement(
  { account, today, amountMinor, discreet, reversal, feesMinor = 0n }: Movement,
  denomination: Denomination,
): void {
  const { kind, balanceMinor } = account;
  const after = balanceMinor + amountMinor;
  const field = reversal ? undefined : "amount";
  const figure = (words: string, minor: bigint): string =>
    discreet ? "" : ` ${words} ${formatMinor(minor, denomination)}.`;

  if (kind === "loan" && amountMinor < 0n && !reversal) {
    throw new Refusal("loan-pays-nothing-out", "Money cannot be taken out of a loan.");
  }
  if (kind === "loan" && after > 0n) {
    throw new Refusal(
      "more-than-owed",
      `That is more than is owed on the loan.${figure("What is owed is", -balanceMinor)}`,
      field,
    );
  }
  const spareMinor = availableOn(account, today) + (reversal ? account.minimumMinor : 0n);
  if (kind === "investment" && amountMinor < 0n && spareMinor + amountMinor - feesMinor < 0n) {
    const has =
      spareMinor === balanceMinor
        ? figure("Its balance is", balanceMinor)
        : figure("What is available is", spareMinor > 0n ? spareMinor : 0n);
    throw new Refusal(
      "not-enough-money",
      `There is not enough money in the account.${has}${feesMinor > 0n ? figure("The fee is", feesMinor) : ""}`,
      field,
    );
  }
  if (after >= AMOUNT_LIMIT_MINOR || -after >= AMOUNT_LIMIT_MINOR) {
    throw new Refusal(
      "balance-too-large",
      "That would take the balance past the most that an account can hold.",
      field,
    );
  }
}

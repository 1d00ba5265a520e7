import { Refusal } from "~/access/model/problems";
import { AMOUNT_LIMIT_MINOR, type Denomination, formatMinor } from "~/values/money";
import type { AccountKind } from "~db/vocabulary";

export interface Movement {
  account: { kind: AccountKind; balanceMinor: bigint };
  /** Positive for money in. */
  amountMinor: bigint;
  /** The message's reader may not know the balance. */
  discreet?: boolean;
  reversal?: boolean;
}

/** Says in words what the database would refuse anyway, and before anything is reviewed. */
export function checkMovement(
  { account, amountMinor, discreet, reversal }: Movement,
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
  if (kind === "investment" && after < 0n) {
    throw new Refusal(
      "not-enough-money",
      `There is not enough money in the account.${figure("Its balance is", balanceMinor)}`,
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

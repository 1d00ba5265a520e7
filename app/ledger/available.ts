import { type Denomination, money } from "~/values/money";
import type { AccountKind } from "~db/vocabulary";

/** All that decides what an account can spend. */
export interface Spending {
  kind: AccountKind;
  balanceMinor: bigint;
  overdraftMinor: bigint;
  minimumMinor: bigint;
  /** Those that nobody has released. Some may have lapsed. */
  holds: { amountMinor: string; until: string | null }[];
}

export function heldOn({ holds }: Pick<Spending, "holds">, day: string): bigint {
  return holds.reduce(
    (sum, { amountMinor, until }) => ((until ?? day) >= day ? sum + BigInt(amountMinor) : sum),
    0n,
  );
}

/** It is negative where a hold or a returned cheque has gone past it. */
export function availableOn(account: Spending, day: string): bigint {
  return (
    account.balanceMinor + account.overdraftMinor - heldOn(account, day) - account.minimumMinor
  );
}

/** A row's balances as pages and the API show them. A loan has nothing available. */
export function withBalances<Row extends Spending>(
  { balanceMinor, overdraftMinor, minimumMinor, holds, ...rest }: Row,
  denomination: Denomination,
  day: string,
) {
  const { kind } = rest;
  const availableMinor = availableOn(
    { kind, balanceMinor, overdraftMinor, minimumMinor, holds },
    day,
  );
  return {
    ...rest,
    balance: money(balanceMinor, denomination),
    available: kind === "loan" ? null : money(availableMinor, denomination),
  };
}

import type { Bank } from "../model/bank";
import type { Caller } from "../model/caller";
import type { Chain } from "../model/chain";
import { mainChain } from "../model/chain";
import { isAtLeast } from "../model/factors";
import type { Rules } from "../model/operation";
import { FallsShort } from "../model/problems";

const DAY_MS = 24 * 60 * 60 * 1000;

/** The way in which a caller falls short of a bank's sign-in policy, or null if they meet it. */
export function shortfallAt(caller: Caller, bank: Bank, now: Date): FallsShort | null {
  const { passwordDays, staffFactor, customerFactor } = bank.policy;
  const tooOld =
    passwordDays !== null &&
    now.getTime() - caller.passwordChangedAt.getTime() >= passwordDays * DAY_MS;
  if (caller.passwordExpired || tooOld)
    return new FallsShort("password-expired", `${bank.name} needs you to choose a new password.`);

  const needed = caller.kind === "staff" ? staffFactor : customerFactor;
  if (isAtLeast(caller.secondFactor, needed) || caller.exemptAt.includes(bank.id)) return null;
  return needed === "authenticator"
    ? new FallsShort(
        "authenticator-needed",
        `${bank.name} needs you to sign in with an authenticator app.`,
      )
    : new FallsShort(
        "second-factor-needed",
        `${bank.name} needs you to sign in with a code as well as your password.`,
      );
}

/** A policy gates its own bank only, and never the login settings that mend a shortfall. */
export function checkPolicy(
  operation: Rules,
  caller: Caller | null,
  chains: Chain[],
  now: Date,
): void {
  const bank = caller?.bank ?? mainChain(chains)?.bank;
  const shortfall = caller && bank && operation.kind !== "login" && shortfallAt(caller, bank, now);
  if (shortfall) throw shortfall;
}

/** For a list, which spans a customer's banks: without their permits at those where they fall short. */
export function withinPolicy(caller: Caller, now: Date): Caller {
  const barred = caller.banks.filter((bank) => shortfallAt(caller, bank, now)).map(({ id }) => id);
  return {
    ...caller,
    permits: caller.permits.filter(({ bankId }) => !bankId || !barred.includes(bankId)),
  };
}

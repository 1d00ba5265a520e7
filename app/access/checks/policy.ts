import type { Bank } from "../model/bank";
import type { Caller } from "../model/caller";
import type { Chain } from "../model/chain";
import { mainChain } from "../model/chain";
import { isAtLeast } from "../model/factors";
import type { Rules } from "../model/operation";
import { FallsShort } from "../model/problems";

const DAY_MS = 24 * 60 * 60 * 1000;

/** What a sign-in policy looks at. */
export type SignIn = Pick<
  Caller,
  | "kind"
  | "passwordChangedAt"
  | "passwordExpired"
  | "secondFactor"
  | "byPasskey"
  | "hasPasskeys"
  | "exemptAt"
>;

/** The way in which a caller falls short of a bank's sign-in policy, or null if they meet it. */
export function shortfallAt(caller: SignIn, bank: Bank, now: Date): FallsShort | null {
  const { passwordDays } = bank.policy;
  const tooOld =
    passwordDays !== null &&
    now.getTime() - caller.passwordChangedAt.getTime() >= passwordDays * DAY_MS;
  return caller.passwordExpired || tooOld
    ? new FallsShort("password-expired", `${bank.name} needs you to choose a new password.`)
    : factorShortfallAt(caller, bank);
}

function factorShortfallAt(caller: SignIn, { id, name, policy }: Bank): FallsShort | null {
  const needed = caller.kind === "staff" ? policy.staffFactor : policy.customerFactor;
  if (caller.byPasskey || isAtLeast(caller.secondFactor, needed) || caller.exemptAt.includes(id))
    return null;
  if (needed === "passkey" || caller.hasPasskeys)
    return new FallsShort("passkey-needed", `${name} needs you to sign in with a passkey.`);
  return needed === "authenticator"
    ? new FallsShort(
        "authenticator-needed",
        `${name} needs you to sign in with an authenticator app.`,
      )
    : new FallsShort(
        "second-factor-needed",
        `${name} needs you to sign in with a code as well as your password.`,
      );
}

/**
 * Where a policy rests on a login's passkeys, only they can change how it signs in. Otherwise
 * whoever had phished a password and a code would add a passkey of their own, and meet the policy.
 */
export function checkPasskeyStandsIn(operation: Rules, caller: Caller | null): void {
  if (!operation.sensitive || !caller?.hasPasskeys) return;
  const shortfall = caller.banks.map((bank) => factorShortfallAt(caller, bank)).find(Boolean);
  if (shortfall) throw shortfall;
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

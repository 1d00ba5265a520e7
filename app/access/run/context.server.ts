import type { Confinement } from "~db/tenant";
import { permitFor } from "../checks/permits";
import { barsRelated, OWN_CUSTOMER } from "../checks/related";
import { scopeOf } from "../checks/scope.server";
import { obstacleTo } from "../checks/suspension";
import type { Chain } from "../model/chain";
import type { BankContext, Context, ListContext } from "../model/context";
import type { Person } from "../model/person";
import type { Permission } from "../model/roles";

export function listContext(context: Context, caller: Person, permission: Permission): ListContext {
  return { caller, scope: scopeOf(caller, permission), ...context };
}

export function bankContext(
  context: ListContext,
  confinement: Confinement,
  chain: Chain,
  chains: Chain[],
): BankContext {
  const { caller } = context;
  const outside = chains.find(
    ({ relation, links }) => relation === "outside" && links[0]?.type === "account",
  );
  const own: Omit<BankContext, keyof ListContext> = {
    bank: chain.bank,
    payee: outside?.links[0] ? { accountId: outside.links[0].id, bankId: outside.bank.id } : null,
    offer(permission, activity = "view") {
      if (!permitFor(caller, permission, chain)) return null;
      const isOwn = barsRelated(caller, chain, activity);
      return { barredBy: isOwn ? OWN_CUSTOMER : obstacleTo(activity, caller, chain) };
    },
    holdsOn(accountId, permission) {
      // An account that is only being opened has no chain yet, and lies under the operation's branch.
      const its =
        chains.find(({ links }) => links[0]?.id === accountId) ??
        chains.find(({ relation, links }) => relation === "subject" && links[0]?.type === "branch");
      return its !== undefined && permitFor(caller, permission, its) !== undefined;
    },
    mandateOn(accountId) {
      const above = chains.find(({ links }) => links[0]?.id === accountId)?.twoSignAboveMinor;
      return above === undefined ? null : BigInt(above);
    },
    inBank(bankId, work) {
      const there = [chain, ...chains].find(({ bank }) => bank.id === bankId);
      if (!there) throw new Error("No reference of this operation leads to that bank.");
      return confinement.as({ role: "bank", id: bankId }, () =>
        work(bankContext(context, confinement, there, chains)),
      );
    },
  };
  return Object.assign(own, context);
}

import type { Chain } from "../model/chain";
import type { Person } from "../model/person";
import { Forbidden, type Problem } from "../model/problems";
import { permitFor } from "./permits";
import { barsRelated } from "./related";

export function approvesOnlyPart(): Problem {
  return new Forbidden(
    "other-branch",
    "It also concerns a branch at which you may not approve. It needs somebody who may approve at each, such as an owner.",
  );
}

export function approvesOwnCustomer(): Problem {
  return new Forbidden(
    "own-customer",
    "It concerns you or a relative of yours, so a colleague must decide it.",
  );
}

/** A request is filed under one branch. Its approver must answer for all that it touches. */
export function checkApprover(approver: Person | null, chains: Chain[]): void {
  if (!approver) return;
  if (chains.some((chain) => barsRelated(approver, chain, "edit"))) throw approvesOwnCustomer();
  const accounts = chains.filter(
    ({ relation, links }) => relation === "subject" && links[0]?.type === "account",
  );
  if (!accounts.every((chain) => permitFor(approver, "approval.decide", chain)))
    throw approvesOnlyPart();
}

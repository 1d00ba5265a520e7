import type { Database } from "~db/connection";
import type { Audit } from "./audit.server";
import type { Bank } from "./bank.server";
import type { Caller } from "./caller.server";
import type { Chain } from "./chains.server";
import { permitFor } from "./permits";
import type { Review } from "./review.server";
import type { Permission } from "./roles";
import type { Announcement, Call, Site } from "./runtime";
import { type Scope, scopeOf } from "./scope.server";
import { obstacleTo } from "./suspension";
import type { Activity } from "./suspension-rules";
import type { Vault } from "./vault.server";

/** What every operation is handed, and all that it has to work with. */
export interface Context {
  /** The transaction, already confined by row security. */
  db: Database;
  /** Business time, read after the locks were taken. */
  now: Date;
  vault: Vault;
  site: Site;
  client: Pick<Call, "networkAddress" | "userAgent" | "browserToken">;
  audit: Audit;
  /** Stops here, undoing everything, unless the caller has confirmed these very facts. */
  review(review: Review): void;
  announce(announcement: Announcement): void;
}

export interface ListContext extends Context {
  caller: Caller;
  scope: Scope;
}

/** How a page offers an action: not at all, disabled with the reason, or ready. */
export type Offer = null | { barredBy: string | null };

export interface BankContext extends ListContext {
  bank: Bank;
  /** What the pipeline would say to another action on this operation's record. */
  offer(permission: Permission, activity?: Activity): Offer;
}

export function listContext(context: Context, caller: Caller, permission: Permission): ListContext {
  return { ...context, caller, scope: scopeOf(caller, permission) };
}

export function bankContext(context: ListContext, chain: Chain): BankContext {
  const { caller } = context;
  return {
    ...context,
    bank: chain.bank,
    offer: (permission, activity = "view") =>
      permitFor(caller, permission, chain)
        ? { barredBy: obstacleTo(activity, caller, chain) }
        : null,
  };
}

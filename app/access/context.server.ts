import type { Database } from "~db/connection";
import type { Confinement } from "~db/tenant";
import type { Audit } from "./audit.server";
import type { Bank } from "./bank.server";
import type { Chain } from "./chains.server";
import type { StoredRequest } from "./job.server";
import type { Person } from "./people.server";
import { notPermitted, permitFor } from "./permits";
import { Forbidden } from "./problems";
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
  client: Pick<Call, "networkAddress" | "userAgent" | "browserToken" | "inViewWindow">;
  audit: Audit;
  /** Stops here, undoing everything, unless the caller has confirmed these very facts. */
  review(review: Review, movesMinor?: bigint): void;
  /** For the posting path: stops here, and asks a second person, if the amount is too large. */
  clearPosting(amountMinor: bigint): void;
  /** For approvals: runs a stored request through the pipeline's checks, in this transaction. */
  carryOut(request: StoredRequest): Promise<unknown>;
  progress(share: number): Promise<void>;
  announce(announcement: Announcement): void;
}

export interface JobContext extends Context {
  bank: Bank;
}

export interface ListContext extends Context {
  caller: Person;
  scope: Scope;
}

/** How a page offers an action: not at all, disabled with the reason, or ready. */
export type Offer = null | { barredBy: string | null };

export interface BankContext extends ListContext {
  bank: Bank;
  /** What the pipeline would say to another action on this operation's record. */
  offer(permission: Permission, activity?: Activity): Offer;
  /** The account outside the caller's reach that money is going to, if the input names one. */
  payee: { accountId: string; bankId: string } | null;
  /**
   * The one way across a tenant's line: runs `work` in the books of a bank that a checked reference
   * leads to. A customer's change goes through it, and so does the far side of a transfer.
   */
  inBank<Result>(bankId: string, work: (context: BankContext) => Promise<Result>): Promise<Result>;
}

export function listContext(context: Context, caller: Person, permission: Permission): ListContext {
  return { ...context, caller, scope: scopeOf(caller, permission) };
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
  return {
    ...context,
    bank: chain.bank,
    payee: outside?.links[0] ? { accountId: outside.links[0].id, bankId: outside.bank.id } : null,
    offer: (permission, activity = "view") =>
      permitFor(caller, permission, chain)
        ? { barredBy: obstacleTo(activity, caller, chain) }
        : null,
    inBank(bankId, work) {
      const there = [chain, ...chains].find(({ bank }) => bank.id === bankId);
      if (!there) throw new Error("No reference of this operation leads to that bank.");
      return confinement.as({ role: "bank", id: bankId }, () =>
        work(bankContext(context, confinement, there, chains)),
      );
    },
  };
}

/** Throws what the pipeline would, for a second thing that an operation does only sometimes. */
export function demand(offer: Offer): void {
  if (!offer) throw notPermitted();
  if (offer.barredBy) throw new Forbidden("suspended", offer.barredBy);
}

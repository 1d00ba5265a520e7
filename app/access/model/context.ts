import type { RawBuilder } from "kysely";
import type { Database } from "~db/connection";
import type { Audit } from "./audit";
import type { Bank } from "./bank";
import { asSeenBy } from "./bank";
import type { Person } from "./person";
import type { Review } from "./review";
import type { Permission } from "./roles";
import type { Announcement, Call, Site, Vault } from "./runtime";
import type { Activity } from "./suspension-rules";

/** The columns that place a row in its bank. */
export interface Columns {
  branch: string;
  account?: string;
}

/** A `where` condition that keeps the rows on which the caller holds a permission. */
export type Scope = (columns: Columns, permission?: Permission) => RawBuilder<boolean>;

/** A call that was stored for a second person, with whose it is. */
export interface StoredRequest {
  operation: string;
  fields: unknown;
  reviewDigest: string;
  requester: Person;
  /** The customers who have signed it since, for a request that waited for a signature. */
  signedBy?: string[] | undefined;
}

/** A call as it is kept while it waits, with all that is needed to run it again. */
export interface WaitingCall {
  operation: string;
  input: string;
  review: string;
  reviewDigest: string;
  reason: string;
  amountMinor: bigint;
  requestedBy: string;
  requestedAt: Date;
  status: "waiting";
}

/** An account's mandate wants two signatures, and the call has fewer. */
export interface SignatureNeed {
  reason: string;
  amountMinor: bigint;
  accountId: string;
  signers: { value: string; label: string }[];
  /** Keeps a holder's call for the others to sign, once all that it did is undone. Returns its id. */
  keep(call: WaitingCall & { otherAccountId: string | undefined }): Promise<string>;
}

/** What a caller has learnt about strangers' accounts without paying them. */
export interface Learnt {
  /** How many numbers led nowhere, or to an account that takes no money. */
  misses: number;
  /** The numbers of accounts that may have refused an amount. */
  refusing: string[];
}

export interface PayeeMeter {
  /** How many more misses the hour allows. */
  missesLeft(): Promise<number>;
  /** Those of these numbers whose accounts have refused them too often today. */
  barredAmong(numbers: string[]): Promise<string[]>;
  count(learnt: Learnt): Promise<void>;
}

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
  review(review: Review): void;
  /** Stops here, undoing everything, and stores the call for a second person. */
  askSecondPerson(reason: string, amountMinor: bigint): never;
  /** Set while a stored call is carried out. It then needs nobody more. */
  approver: Person | null;
  /** It was approved when it was set up, as a standing order is. */
  wasApproved: boolean;
  /** The customers who have signed this call: by their own logins, or on the word of staff. */
  signedBy: string[];
  /** A holder's call stops here and waits. Staff are asked in the review who has signed. */
  askSignatures(need: SignatureNeed): void;
  /** For what needs a recent code only sometimes. A call that was stored or set up earlier has had it. */
  isProvedRecently: boolean;
  /** For approvals: runs a stored request through the pipeline's checks, in this transaction. */
  carryOut(request: StoredRequest): Promise<unknown>;
  /** For an operation with many payees, which the pipeline cannot count one by one. */
  payeesOf(person: Person): PayeeMeter;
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
  /** Whether the caller holds a permission on an account that the input names, or that it opens. */
  holdsOn(accountId: string, permission: Permission): boolean;
  /** The amount above which an account that the input names needs two signatures, if it does. */
  mandateOn(accountId: string): bigint | null;
  /** The account that money is going to, if the input names one. It may be a stranger's. */
  payee: { accountId: string; bankId: string } | null;
  /**
   * The one way across a tenant's line: runs `work` in the books of a bank that a checked reference
   * leads to. A customer's change goes through it, and so does the far side of a transfer.
   */
  inBank<Result>(bankId: string, work: (context: BankContext) => Promise<Result>): Promise<Result>;
}

/** For a list that only staff may read, since they have one bank. */
export function callersBank({ caller }: ListContext): Bank {
  if (!caller.bank) throw new Error("A list for staff was asked for without a bank.");
  return asSeenBy(caller.bank, caller);
}

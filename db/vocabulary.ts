/** The words that check constraints allow. The generated table types refer to them. */

export const ACCOUNT_STATUSES = [
  "active",
  "pending-approval",
  "kyc-required",
  "dormant",
  "frozen",
  "closed",
] as const;
export type AccountStatus = (typeof ACCOUNT_STATUSES)[number];

export type AccountKind = "investment" | "loan";
export type LoginKind = "staff" | "customer" | "operator";
export type InvitedRole = "manager" | "staff" | "accountant" | "holder" | "nominee";
export type LinkPurpose =
  "sign-up" | "register" | "operator" | "invitation" | "reset" | "change-email";
export type SecondFactor = "none" | "email" | "authenticator";
/** What a session has passed. A passkey needs no password, so it is no second factor. */
export type Factor = SecondFactor | "passkey";
export type ApprovalStatus = "waiting" | "approved" | "declined" | "withdrawn";
/** `customer`, or what names an account of the bank's chart. */
export type Book = string;
export type EntryKind =
  | "opening"
  | "closing"
  | "deposit"
  | "withdrawal"
  | "transfer"
  | "interest"
  | "reversal"
  | "settlement"
  | "journal"
  | "accrual"
  | "fee"
  | "tax"
  | "correction"
  | "dividend"
  | "maturity"
  | "till"
  | "clearing"
  | "provision"
  | "write-off"
  | "recovery"
  | "move"
  /** To another bank; from one, into a customer's account; and the rest of what its statements show. */
  | "payment"
  | "receipt"
  | "statement";
export type AccountClass = "asset" | "liability" | "equity" | "income" | "expense";
export type Feature = "tills" | "cheques" | "calendar" | "batches" | "other-banks";
export type ChequeStatus = "received" | "deposited" | "cleared" | "returned" | "cancelled";
export const FEE_EVENTS = [
  "opening",
  "month-end",
  "withdrawal",
  "transfer",
  "outside-payment",
  "returned-cheque",
  "early-release",
  "payout",
  "late-instalment",
] as const;
export type FeeEvent = (typeof FEE_EVENTS)[number];
export type OwedFeeStatus = "owed" | "paid" | "waived";
export type Tiering = "whole" | "slices";
export type AtMaturity = "stay" | "renew" | "move";
export type PartnershipStatus = "proposed" | "invited" | "active" | "ended";
export type SettlementStatus = "recorded" | "confirmed" | "rejected";
export type DocumentStatus = "waiting" | "accepted" | "returned";
export type ContactChannel = "phone" | "email" | "in-person" | "other";

export type KeyKind = "site" | "service" | "public" | "link";
export type ImportStatus =
  "checking" | "faulty" | "asking" | "ready" | "booking" | "booked" | "inviting" | "invited";
export type Compounding = "daily" | "at-posting";
export type PostingPeriod = "monthly" | "quarterly" | "yearly";
export type DayCount = "30/360" | "ACT/365" | "ACT/ACT";
export type MailFailure = "server" | "deferred" | "refused" | "expired";
export type WebhookTrouble = "gone" | "given-up";
export type TallyKind = "paid-out" | "lent";
export type StaffRelation = "own" | "relative";
export type BatchStatus = "checking" | "faulty" | "asking" | "ready" | "paying" | "paid";

export const LOAN_METHODS = ["annuity", "equal-principal", "flat", "interest-only"] as const;
export type LoanMethod = (typeof LOAN_METHODS)[number];
export const FREQUENCIES = ["weekly", "fortnightly", "monthly", "quarterly"] as const;
export type Frequency = (typeof FREQUENCIES)[number];
export type AprConvention = "us" | "eu";
/** A `void` loan has lent nothing: it was declined, opened empty, or its payout was reversed. */
export type LoanStage = "applied" | "offered" | "accepted" | "running" | "written-off" | "void";
export type ScheduleCause = "payout" | "rescheduling" | "shorter-term" | "smaller-instalment";
export type SecurityStatus = "asked" | "given" | "refused" | "ended";
export type CustomerKind = "person" | "organisation";
export const IDENTITY_DOCUMENT_KINDS = [
  "passport",
  "identity-card",
  "driving-licence",
  "residence-permit",
  "birth-certificate",
  "registration",
  "proof-of-address",
  "other",
] as const;
export type IdentityDocumentKind = (typeof IDENTITY_DOCUMENT_KINDS)[number];
export type PartyRole = "joint" | "signatory" | "guardian";
export type HolderRole = "first" | PartyRole;
export const ORDER_FREQUENCIES = ["once", ...FREQUENCIES, "yearly"] as const;
export type OrderFrequency = (typeof ORDER_FREQUENCIES)[number];
export type OrderStatus = "running" | "finished" | "cancelled";
export const FILE_FORMATS = ["pain.001.001.09", "pain.001.001.03", "csv"] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];
export const PAYMENT_STATUSES = [
  "waiting",
  "filed",
  "paid",
  "cancelled",
  "rejected",
  "returned",
] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];
export type UploadStatus = "asking" | "ready" | "booking" | "booked" | "faulty";
/** What became of an entry of a correspondent's statement. */
export type ItemOutcome = "credited" | "payment" | "came-back" | "sent-back" | "matched" | "booked";

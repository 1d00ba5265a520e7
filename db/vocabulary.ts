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
export type InvitedRole = "manager" | "staff" | "holder" | "nominee";
export type LinkPurpose = "sign-up" | "invitation" | "reset";
export type Book = "customer" | "cash" | "interest-paid" | "interest-earned" | "opening-balances";
export type EntryKind = "opening" | "closing";

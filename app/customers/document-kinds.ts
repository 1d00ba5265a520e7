import type { IdentityDocumentKind } from "~db/vocabulary";

export const DOCUMENT_KINDS: Record<IdentityDocumentKind, string> = {
  passport: "Passport",
  "identity-card": "Identity card",
  "driving-licence": "Driving licence",
  "residence-permit": "Residence permit",
  "birth-certificate": "Birth certificate",
  registration: "Certificate of registration",
  "proof-of-address": "Proof of address",
  other: "Other",
};

export const EXPIRING_DAYS = 60;

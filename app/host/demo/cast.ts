/** Every bank and person here is made up, and every address is under a reserved domain. */

import { addDays } from "~/values/calendar";

export interface BankScript {
  bankName: string;
  address: string;
  currency: string;
  timeZone: string;
  locale: string;
  domain: string;
  branches: { name: string; code: string; address: string }[];
}

export const BANKS: [BankScript, BankScript] = [
  {
    bankName: "Example Harbour Bank",
    address: "1 Placeholder Quay\nExampleton",
    currency: "USD",
    timeZone: "America/New_York",
    locale: "en-US",
    domain: "harbour.example",
    branches: [
      { name: "Harbour Street", code: "HQ", address: "1 Placeholder Quay\nExampleton" },
      { name: "North Market", code: "NORTH", address: "22 Specimen Square\nExampleton" },
    ],
  },
  {
    bankName: "Sample Valley Credit Union",
    address: "5 Makebelieve Lane\nSampleville",
    currency: "USD",
    timeZone: "America/Denver",
    locale: "en-US",
    domain: "valley.example",
    branches: [
      { name: "Valley Centre", code: "MAIN", address: "5 Makebelieve Lane\nSampleville" },
      { name: "Orchard Road", code: "ORCH", address: "80 Pretend Road\nSampleville" },
    ],
  },
];

export const ACCOUNT_TYPES = [
  { name: "Everyday Savings", kind: "investment", interestRate: "2.25" },
  {
    name: "Premium Saver",
    kind: "investment",
    interestRate: "4.1",
    compounding: "daily",
    posting: "quarterly",
  },
  { name: "Personal Loan", kind: "loan", interestRate: "9.5", termMonths: "24" },
  {
    name: "Fixed Deposit 1 Year",
    kind: "investment",
    interestRate: "4.75",
    compounding: "daily",
    posting: "yearly",
    termMonths: "12",
  },
];

export const HOLDER = {
  name: "Casey Sample",
  email: "customer@people.example",
  identityNumber: "DEMO-000000",
  dateOfBirth: "1986-04-12",
};
export const PARTNER = {
  name: "Robin Sample",
  email: "partner@people.example",
  identityNumber: "DEMO-PARTNER",
  dateOfBirth: "1984-11-03",
};
export const CHILD = { name: "Kit Sample", identityNumber: "DEMO-CHILD" };
export const FIRM = {
  name: "Placeholder Boatworks Ltd",
  identityNumber: "DEMO-REG-0001",
  customerKind: "organisation",
};
export const SIGNATORY = {
  name: "Sasha Signatory",
  email: "signatory@people.example",
  identityNumber: "DEMO-SIGNATORY",
  dateOfBirth: "1975-07-21",
};
export const LANDLORD = {
  name: "Makebelieve Lettings Ltd",
  identityNumber: "DEMO-REG-0002",
  customerKind: "organisation",
};

// A routing number whose check digit is right, and which is plainly made up.
const ELSEWHERE = { bankCode: "123456780", town: "Exampleton", country: "US" };
export const CORRESPONDENT = {
  ...ELSEWHERE,
  name: "Fictional Clearing Bank",
  accountNumber: "00001234",
};
export const PAYEES_ELSEWHERE = {
  power: { ...ELSEWHERE, name: "Placeholder Power and Light", accountNumber: "00000101" },
  dentist: { ...ELSEWHERE, name: "Mockford Dental Practice", accountNumber: "00000202" },
  club: { ...ELSEWHERE, name: "Makebelieve Sailing Club", accountNumber: "00000303" },
};

export const NOMINEE_EMAIL = "nominee@people.example";

export const STATUS_REASONS = {
  "kyc-required": "The identity document on file has expired.",
  dormant: "No contact for over a year.",
  frozen: "The holder reported a lost passbook.",
  closed: "The holder has moved away.",
};

const GIVEN_NAMES =
  "Ada Bilal Chloé Dmitri Esi Farah Goran Hana Iñigo Jun Kofi Leilani Mateo Noor Oskar Priya Zoë".split(
    " ",
  );
const FAMILY_NAMES = "Example Specimen Placeholder Mockford Testwell Fictive Pretendo".split(" ");

export function fictionalCustomer(index: number): {
  name: string;
  identityNumber: string;
  dateOfBirth: string;
  phone: string;
} {
  return {
    name: `${GIVEN_NAMES[index % GIVEN_NAMES.length]} ${FAMILY_NAMES[index % FAMILY_NAMES.length]}`,
    identityNumber: `DEMO-${String(index + 1).padStart(6, "0")}`,
    dateOfBirth: addDays("1950-01-01", (index * 2749) % 19_000),
    // 555-0100 to 555-0199 are reserved for fiction.
    phone: `202-555-01${String(index % 100).padStart(2, "0")}`,
  };
}

export const TRANSFER_REMARKS = [
  "Rent",
  "School fees",
  "Seed and feed",
  "Birthday",
  "Boat repairs",
];

export const OPERATOR_EMAIL = "operator@platform.example";

export const AUDITOR_PERMISSIONS = [
  "account.list",
  "account.view",
  "customer.view",
  "statement.view",
  "report.view",
  "audit.view",
  "seal.view",
];

import { z } from "zod";
import { ACCOUNT_STATUSES, FREQUENCIES, LOAN_METHODS } from "~db/vocabulary";

/** What the API answers with. Parsing through these also drops every field that they do not name. */

export const id = z.uuid();
export const date = z.iso.date();
const time = z.iso.datetime();
const decimal = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/)
  .describe("A decimal string, never a JSON number.");
export const money = z.object({ amount: decimal, currency: z.string() });
const status = z.enum(ACCOUNT_STATUSES);

export const loanStage = z.enum([
  "applied",
  "offered",
  "accepted",
  "running",
  "written-off",
  "void",
]);

export const branch = z.object({ id, name: z.string(), code: z.string(), address: z.string() });

export const accountType = z.object({
  id,
  name: z.string(),
  kind: z.enum(["investment", "loan"]),
  interestRate: decimal,
  yearlyYield: decimal,
  compounding: z.enum(["daily", "at-posting"]),
  posting: z.enum(["monthly", "quarterly", "yearly"]),
  dayCount: z.enum(["30/360", "ACT/365", "ACT/ACT"]),
  termMonths: z.int().nullable(),
  method: z.enum(LOAN_METHODS).describe("For a loan."),
  frequency: z.enum(FREQUENCIES).describe("For a loan."),
  retired: z.boolean(),
});

export const customer = z.object({
  id,
  name: z.string(),
  identityNumber: z.string(),
  email: z.string().nullable(),
  phone: z.string().nullable(),
  address: z.string().nullable(),
  customerKind: z.enum(["person", "organisation"]),
  dateOfBirth: date.nullable(),
  version: z.int().describe("Send it back with a change, so that nobody else's is overwritten."),
});

export const account = z.object({
  id,
  number: z.string(),
  status,
  balance: money,
  available: money
    .nullable()
    .describe("The balance, with its overdraft, less holds and the minimum. Null for a loan."),
  loan: z.object({ stage: loanStage, daysPastDue: z.int(), rescheduled: z.boolean() }).nullable(),
  openedOn: date,
  customerId: id,
  holderName: z.string(),
  branchId: id,
  typeName: z.string(),
});

export const transaction = z.object({
  id,
  kind: z.string(),
  date,
  postedAt: time,
  description: z.string(),
  remarks: z.string().nullable(),
  reference: z.string(),
  reversed: z.boolean(),
  amount: money,
  balance: money,
});

const next = z
  .string()
  .nullable()
  .describe("Send it as `after` for the next page. Null on the last.");

export function pageOfAll(item: z.ZodType): z.ZodType {
  return z.object({ data: z.array(item), next });
}

export const statement = z.object({
  from: date,
  to: date,
  opening: money,
  closing: money,
  data: z.array(transaction),
  next: z
    .record(z.string(), z.string())
    .nullable()
    .describe("Add these to the query for the next lines. Null after the last."),
});

export const receipt = z.object({ entryId: id, reference: z.string(), accountId: id });
export const opened = z.object({ accountId: id, number: z.string() });
export const held = z.object({ approvalId: id });
export const approval = z.object({
  status: z.enum(["waiting", "approved", "declined", "withdrawn"]),
  note: z.string().nullable(),
  result: z.object({ accountId: id.optional(), entryId: id.optional() }).nullable(),
});

export const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  code: z.string().describe("Stable, unlike the words."),
  detail: z.string(),
  fields: z.record(z.string(), z.string()).optional(),
  requestId: z.string(),
});

export function only(field: string): z.ZodType {
  return z.object({ [field]: id });
}

import { z } from "zod";
import { addHolder } from "~/accounts/holders/add-holder.server";
import { viewHolders } from "~/accounts/holders/holders.server";
import { removeHolder } from "~/accounts/holders/remove-holder.server";
import { setMandate } from "~/accounts/holders/set-mandate.server";
import { moveAccount } from "~/accounts/move-account.server";
import { listExpiringDocuments } from "~/customers/identity-documents.server";
import { mergeCustomers } from "~/customers/merge-customers.server";
import { cancelOrder, listOrders } from "~/payments/orders/orders.server";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { certificatePdf, readCertificate } from "~/statements/certificate.server";
import { IDENTITY_DOCUMENT_KINDS, ORDER_FREQUENCIES } from "~db/vocabulary";
import { type Endpoint, fileEndpoint, jsonEndpoint, without } from "./endpoint";
import { date, id, money, only, pageOfAll } from "./resources";

const holder = z.object({
  customerId: id,
  name: z.string(),
  role: z.enum(["first", "joint", "signatory", "guardian"]),
  signs: z.boolean().describe("False for a child or an organisation that others act for."),
  online: z.boolean(),
});

const standingOrder = z.object({
  id,
  payee: z.string(),
  amount: money,
  remarks: z.string().nullable(),
  frequency: z.enum(ORDER_FREQUENCIES),
  start: date,
  until: date.nullable(),
  status: z.enum(["running", "finished", "cancelled"]),
  nextOn: date.nullable(),
  lastPaidOn: date.nullable().describe("The day on which the last payment that was made fell due."),
  note: z.string().nullable().describe("Why the last try failed, or why the order ended."),
});

export const HOLDER_ENDPOINTS: Endpoint[] = [
  without(
    "customerId",
    jsonEndpoint(
      "listHolders",
      "GET /accounts/{accountId}/holders",
      "List who stands behind an account, with its mandate",
      viewHolders,
      z.object({
        data: z.array(holder),
        twoSignAbove: money.nullable().describe("Null if any one signs."),
      }),
      ({ people, twoSignAbove }) => ({
        data: people.map((person) => ({ ...person, customerId: person.id })),
        twoSignAbove,
      }),
    ),
  ),
  jsonEndpoint(
    "addHolder",
    "POST /accounts/{accountId}/holders",
    "Add a joint holder, a signatory or a guardian",
    addHolder,
    z.object({ accountId: id, customerId: id }),
  ),
  jsonEndpoint(
    "removeHolder",
    "POST /accounts/{accountId}/holders/{customerId}/removal",
    "Remove a holder, a signatory or a guardian",
    removeHolder,
    only("accountId"),
  ),
  jsonEndpoint(
    "setMandate",
    "PUT /accounts/{accountId}/mandate",
    "Set the amount above which two must sign. Without one, any one signs",
    setMandate,
    only("accountId"),
  ),

  jsonEndpoint(
    "listStandingOrders",
    "GET /accounts/{accountId}/standing-orders",
    "List an account's standing orders, those that run first",
    listOrders,
    z.object({ data: z.array(standingOrder) }),
    ({ orders }) => ({ data: orders }),
  ),
  jsonEndpoint(
    "setUpStandingOrder",
    "POST /accounts/{accountId}/standing-orders",
    "Set up a standing order, or a transfer on a later date",
    setUpOrder,
    z.object({ accountId: id, orderId: id }),
  ),
  jsonEndpoint(
    "cancelStandingOrder",
    "POST /standing-orders/{orderId}/cancellation",
    "Cancel a standing order",
    cancelOrder,
    only("orderId"),
  ),

  jsonEndpoint(
    "moveAccount",
    "POST /accounts/{accountId}/move",
    "Move an account to another branch",
    moveAccount,
    only("accountId"),
  ),
  jsonEndpoint(
    "mergeCustomers",
    "POST /customers/{customerId}/merge",
    "Merge another record of the same customer into this one",
    mergeCustomers,
    only("customerId"),
  ),
  jsonEndpoint(
    "listExpiringDocuments",
    "GET /identity-documents/expiring",
    "List identity documents that have expired or soon will, the earliest first",
    listExpiringDocuments,
    pageOfAll(
      z.object({
        id,
        customerId: id,
        name: z.string(),
        kind: z.enum(IDENTITY_DOCUMENT_KINDS),
        expiresOn: date,
      }),
    ),
    ({ documents }) => ({ data: documents.rows, next: documents.next }),
  ),

  jsonEndpoint(
    "getCertificate",
    "GET /accounts/{accountId}/certificate",
    "Read a year's interest and tax",
    readCertificate,
    z.object({
      year: z.int(),
      isFinal: z.boolean().describe("False until the year's last interest has been posted."),
      interest: money.describe("Earned, before tax."),
      dividends: money.describe("Before tax."),
      tax: money.describe("Withheld."),
      charged: money.describe("Interest on a loan or an overdraft."),
    }),
  ),
  fileEndpoint(
    "getCertificatePdf",
    "GET /accounts/{accountId}/certificate.pdf",
    "Download a year's certificate of interest and tax as PDF",
    readCertificate,
    "application/pdf",
    certificatePdf,
  ),
];

import { z } from "zod";
import { cancelPayment } from "~/clearing/take-back.server";
import { payOutside } from "~/payments/outside/pay-outside.server";
import { listPaymentsOfAccount, readPayment } from "~/payments/outside/payments.server";
import { PAYMENT_STATUSES } from "~db/vocabulary";
import { type Endpoint, jsonEndpoint } from "./endpoint";
import { date, id, money, only, pageOfAll, receipt } from "./resources";

const text = z.string().nullable();

const payment = z.object({
  id,
  accountId: id
    .nullable()
    .describe("Null where the bank sends back money that it could not place."),
  entryId: id,
  endToEndId: z.string().describe("What the payment file and the payee's bank call it."),
  status: z.enum(PAYMENT_STATUSES),
  reason: text.describe("Why it was rejected or returned."),
  amount: money,
  remarks: text,
  madeOn: date,
  name: z.string().describe("The payee's, as are the fields that follow."),
  iban: text,
  accountNumber: text,
  bic: text,
  bankCode: text,
  town: text,
  country: text,
});

export const PAYMENT_ENDPOINTS: Endpoint[] = [
  jsonEndpoint(
    "payOtherBank",
    "POST /accounts/{accountId}/payments",
    "Pay an account at another bank",
    payOutside,
    receipt.extend({ paymentId: id }),
  ),
  jsonEndpoint(
    "listPayments",
    "GET /accounts/{accountId}/payments",
    "List an account's payments to other banks, newest first",
    listPaymentsOfAccount,
    pageOfAll(payment),
    ({ payments }) => ({ data: payments.rows, next: payments.next }),
  ),
  jsonEndpoint(
    "getPayment",
    "GET /payments/{paymentId}",
    "Read a payment to another bank",
    readPayment,
    payment,
  ),
  jsonEndpoint(
    "cancelPayment",
    "POST /payments/{paymentId}/cancellation",
    "Cancel a payment that is in no file yet",
    cancelPayment,
    only("paymentId"),
  ),
];

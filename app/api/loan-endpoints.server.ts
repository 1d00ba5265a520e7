import { z } from "zod";
import { decideApplication } from "~/accounts/applications/decide-application.server";
import { logLoanContact } from "~/lending/arrears/chase.server";
import { waiveLoanFee } from "~/lending/arrears/late-fees.server";
import { rescheduleLoan } from "~/lending/arrears/reschedule.server";
import { writeOffLoan } from "~/lending/arrears/write-off.server";
import { acceptOffer, viewOffer } from "~/lending/offers/answer-offer.server";
import { makeOffer } from "~/lending/offers/make-offer.server";
import { payOut } from "~/lending/offers/pay-out.server";
import { readPayoff } from "~/lending/papers/payoff-letter.server";
import { chooseAfterPrepayment, setCollection } from "~/lending/repaying/arrange.server";
import { viewLoan } from "~/lending/view-loan.server";
import { viewArrears } from "~/reports/view-arrears.server";
import { FREQUENCIES, LOAN_METHODS } from "~db/vocabulary";
import { type Endpoint, jsonEndpoint } from "./endpoint";
import { date, id, loanStage, money, only, pageOfAll, receipt } from "./resources";

const row = z.object({
  dueOn: date,
  principal: money,
  interest: money,
  total: money,
  balance: money,
});
const account = only("accountId");

const loan = z.object({
  stage: loanStage,
  standing: z
    .object({
      method: z.enum(LOAN_METHODS),
      frequency: z.enum(FREQUENCIES),
      rate: z.string(),
      principal: money,
      payoff: money,
      arrears: money.nullable(),
      daysPastDue: z.int(),
      rescheduled: z.boolean(),
      next: z.object({ dueOn: date, amount: money }).nullable(),
      writeOff: z.object({ on: date, amount: money, recovered: money }).nullable(),
      schedule: z.array(
        row.extend({ state: z.enum(["paid", "overdue", "due", "upcoming"]).nullable() }),
      ),
    })
    .nullable()
    .describe("Null until the loan has been paid out."),
});

const offer = z.object({
  isAccepted: z.boolean(),
  until: date.nullable(),
  quote: z
    .object({ amount: money, received: money, apr: z.string(), cost: money, rows: z.array(row) })
    .nullable()
    .describe("For a payout today. Null unless an offer is open."),
});

const late = z.object({
  id,
  number: z.string(),
  holderName: z.string(),
  days: z.int(),
  overdue: money,
  owed: money,
  rescheduled: z.boolean(),
  phone: z.string().nullable(),
  contact: z.object({ on: date, channel: z.string(), notes: z.string() }).nullable(),
  promise: z.object({ by: date, amount: money, isBroken: z.boolean() }).nullable(),
});

export const LOAN_ENDPOINTS: Endpoint[] = [
  jsonEndpoint(
    "getLoan",
    "GET /loans/{accountId}",
    "Read how a loan stands, with its schedule",
    viewLoan,
    loan,
    (view) => ({ stage: view.stage, standing: view.loan }),
  ),
  jsonEndpoint("getOffer", "GET /loans/{accountId}/offer", "Read a loan's offer", viewOffer, offer),
  jsonEndpoint(
    "makeOffer",
    "POST /loans/{accountId}/offer",
    "Offer a loan that has been applied for",
    makeOffer,
    account,
  ),
  jsonEndpoint(
    "decideApplication",
    "POST /accounts/{accountId}/decision",
    "Approve or decline an application in one step",
    decideApplication,
    z.object({ approved: z.boolean() }),
  ),
  jsonEndpoint(
    "acceptOffer",
    "POST /loans/{accountId}/acceptance",
    "Record that the borrower has accepted",
    acceptOffer,
    account,
  ),
  jsonEndpoint(
    "payOutLoan",
    "POST /loans/{accountId}/payout",
    "Pay out an accepted loan",
    payOut,
    receipt,
  ),
  jsonEndpoint(
    "setCollection",
    "PUT /loans/{accountId}/collection",
    "Name the account that instalments are taken from",
    setCollection,
    account,
  ),
  jsonEndpoint(
    "chooseAfterPrepayment",
    "POST /loans/{accountId}/prepayment-choice",
    "Shorten the term or the instalment",
    chooseAfterPrepayment,
    account,
  ),
  jsonEndpoint(
    "getPayoff",
    "GET /loans/{accountId}/payoff",
    "Read what pays a loan off on a day",
    readPayoff,
    z.object({ on: date, payoff: money }),
  ),
  jsonEndpoint(
    "logLoanContact",
    "POST /loans/{accountId}/contacts",
    "Log a contact, and any promise to pay",
    logLoanContact,
    account,
  ),
  jsonEndpoint(
    "waiveLoanFee",
    "POST /loans/fees/{entryId}/waiver",
    "Waive a fee on a loan",
    waiveLoanFee,
    receipt,
  ),
  jsonEndpoint(
    "rescheduleLoan",
    "POST /loans/{accountId}/rescheduling",
    "Reschedule a loan",
    rescheduleLoan,
    account,
  ),
  jsonEndpoint(
    "writeOffLoan",
    "POST /loans/{accountId}/write-off",
    "Write a loan off",
    writeOffLoan,
    receipt,
  ),
  jsonEndpoint(
    "listArrears",
    "GET /arrears",
    "List late loans, the longest overdue first",
    viewArrears,
    pageOfAll(late),
    ({ overdue }) => ({ data: overdue.rows, next: overdue.next }),
  ),
];

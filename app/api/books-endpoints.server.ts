import { z } from "zod";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { placeHold, releaseHold } from "~/accounts/spending/holds.server";
import { viewSpending } from "~/accounts/spending/view-spending.server";
import { sendBatch } from "~/batches/send-batch.server";
import { postJournal } from "~/books/post-journal.server";
import { reverseJournal } from "~/books/reverse-journal.server";
import { listCheques } from "~/counter/cheques/list-cheques.server";
import { clearCheque, returnCheque } from "~/counter/cheques/settle-cheque.server";
import { viewChart } from "~/reports/view-chart.server";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { type Endpoint, jsonEndpoint } from "./endpoint";
import * as resource from "./resources";

const { id, date, money, only, pageOfAll } = resource;
const posted = resource.receipt.omit({ accountId: true });

export const BOOKS_ENDPOINTS: Endpoint[] = [
  {
    ...jsonEndpoint(
      "sendBatch",
      "POST /accounts/{accountId}/batches",
      "Send many transfers, within the bank or to other banks, all or none",
      sendBatch,
      z.object({ batchId: id, payments: z.number().int(), total: money, fees: money }),
    ),
    largeBody: { what: "A batch's body", mebibytes: 1 },
  },
  jsonEndpoint(
    "listHolds",
    "GET /accounts/{accountId}/holds",
    "List an account's holds",
    viewSpending,
    z.object({
      data: z.array(
        z.object({ id, amount: money, until: date.nullable(), reason: z.string().nullable() }),
      ),
    }),
    ({ holds }) => ({ data: holds }),
  ),
  jsonEndpoint(
    "placeHold",
    "POST /accounts/{accountId}/holds",
    "Place a hold",
    placeHold,
    only("holdId"),
  ),
  jsonEndpoint(
    "releaseHold",
    "POST /holds/{holdId}/release",
    "Release a hold",
    releaseHold,
    only("accountId"),
  ),
  jsonEndpoint(
    "chargeFee",
    "POST /accounts/{accountId}/fees",
    "Charge a fee",
    chargeFee,
    z.object({ accountId: id, entryId: id.optional().describe("Left out while the fee is owed.") }),
  ),

  jsonEndpoint(
    "listCheques",
    "GET /cheques",
    "List cheques, by default those in clearing",
    listCheques,
    pageOfAll(
      z.object({
        id,
        number: z.string(),
        status: z.string(),
        accountId: id,
        entryId: id,
        amount: money,
        receivedOn: date,
      }),
    ),
    ({ cheques }) => ({ data: cheques.rows, next: cheques.next }),
  ),
  jsonEndpoint(
    "clearCheque",
    "POST /cheques/{chequeId}/clearing",
    "Clear a cheque",
    clearCheque,
    only("accountId"),
  ),
  jsonEndpoint(
    "returnCheque",
    "POST /cheques/{chequeId}/return",
    "Return a cheque",
    returnCheque,
    resource.receipt,
  ),

  jsonEndpoint(
    "listChart",
    "GET /chart",
    "List the chart of accounts",
    viewChart,
    z.object({
      data: z.array(
        z.object({
          id,
          code: z.string(),
          name: z.string(),
          class: z.string(),
          starred: z.boolean(),
          retired: z.boolean(),
          balance: money,
        }),
      ),
    }),
    ({ accounts }) => ({ data: accounts }),
  ),
  jsonEndpoint("postJournal", "POST /journals", "Post a journal", postJournal, posted),
  jsonEndpoint(
    "reverseJournal",
    "POST /journals/{entryId}/reversal",
    "Reverse a journal",
    reverseJournal,
    posted,
  ),
  jsonEndpoint(
    "getTrialBalance",
    "GET /trial-balance",
    "Read the trial balance",
    viewTrialBalance,
    z.object({
      date,
      data: z.array(
        z.object({
          code: z.string(),
          name: z.string(),
          debit: money.nullable(),
          credit: money.nullable(),
        }),
      ),
    }),
    (report) => ({
      date: report.date,
      data: report.rows.map((row) => ({ ...row, name: row.label })),
    }),
  ),
];

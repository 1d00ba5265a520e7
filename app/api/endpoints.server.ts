import { z } from "zod";
import { shownLine } from "~/accounts/history.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { listBranches } from "~/banks/branches/list-branches.server";
import { viewApproval } from "~/controls/approvals/approvals.server";
import { deposit } from "~/counter/deposit.server";
import { withdraw } from "~/counter/withdraw.server";
import { editCustomer } from "~/customers/edit-customer.server";
import { listCustomers } from "~/customers/list-customers.server";
import { transfer } from "~/payments/transfer.server";
import { createAccountType } from "~/products/create-account-type.server";
import { listAccountTypes } from "~/products/list-account-types.server";
import { readStatement } from "~/statements/statement.server";
import { statementCamt } from "~/statements/statement-camt.server";
import { statementCsv } from "~/statements/statement-csv.server";
import { statementOfx } from "~/statements/statement-ofx.server";
import { statementPdf } from "~/statements/statement-pdf.server";
import { money } from "~/values/money";
import type { Paged } from "~db/paging";
import { BOOKS_ENDPOINTS } from "./books-endpoints.server";
import type { Endpoint } from "./endpoint";
import { fileEndpoint, jsonEndpoint } from "./endpoint";
import { HOLDER_ENDPOINTS } from "./holder-endpoints.server";
import { LOAN_ENDPOINTS } from "./loan-endpoints.server";
import { PAYMENT_ENDPOINTS } from "./payment-endpoints.server";
import {
  listPublicBranches,
  listPublicRates,
  listTransactions,
  readAccount,
  readCustomer,
} from "./reads.server";
import * as resource from "./resources";

const paged = ({ rows, next }: Paged<unknown>): object => ({ data: rows, next });
const { pageOfAll, only } = resource;

export const ENDPOINTS: Endpoint[] = [
  jsonEndpoint(
    "listBranches",
    "GET /branches",
    "List branches",
    listBranches,
    pageOfAll(resource.branch),
    ({ branches }) => paged(branches),
  ),
  jsonEndpoint("createBranch", "POST /branches", "Create a branch", createBranch, only("branchId")),
  jsonEndpoint(
    "listAccountTypes",
    "GET /account-types",
    "List account types",
    listAccountTypes,
    pageOfAll(resource.accountType),
    ({ types }) => paged(types),
  ),
  jsonEndpoint(
    "createAccountType",
    "POST /account-types",
    "Create an account type",
    createAccountType,
    only("accountTypeId"),
  ),

  jsonEndpoint(
    "listCustomers",
    "GET /customers",
    "List customers",
    listCustomers,
    pageOfAll(resource.customer),
    paged,
  ),
  jsonEndpoint(
    "getCustomer",
    "GET /customers/{customerId}",
    "Read a customer",
    readCustomer,
    resource.customer,
  ),
  jsonEndpoint(
    "replaceCustomer",
    "PUT /customers/{customerId}",
    "Replace a customer's details",
    editCustomer,
    only("customerId"),
  ),

  jsonEndpoint(
    "listAccounts",
    "GET /accounts",
    "List accounts, newest first",
    listAccounts,
    pageOfAll(resource.account),
    ({ accounts }) => paged(accounts),
  ),
  jsonEndpoint(
    "openAccount",
    "POST /accounts",
    "Open an account, for a new or a known customer",
    openAccount,
    resource.opened,
  ),
  jsonEndpoint(
    "getAccount",
    "GET /accounts/{accountId}",
    "Read an account",
    readAccount,
    resource.account,
  ),
  jsonEndpoint(
    "changeAccountStatus",
    "POST /accounts/{accountId}/status",
    "Change an account's status. Closing pays out",
    changeStatus,
    only("accountId"),
  ),
  jsonEndpoint(
    "deposit",
    "POST /accounts/{accountId}/deposits",
    "Deposit cash, or repay a loan",
    deposit,
    resource.receipt,
  ),
  jsonEndpoint(
    "withdraw",
    "POST /accounts/{accountId}/withdrawals",
    "Withdraw cash",
    withdraw,
    resource.receipt,
  ),
  jsonEndpoint(
    "transfer",
    "POST /accounts/{accountId}/transfers",
    "Transfer to an account number",
    transfer,
    resource.receipt,
  ),
  jsonEndpoint(
    "listTransactions",
    "GET /accounts/{accountId}/transactions",
    "List transactions, newest first",
    listTransactions,
    pageOfAll(resource.transaction),
    paged,
  ),

  jsonEndpoint(
    "getStatement",
    "GET /accounts/{accountId}/statement",
    "Read a statement, oldest first",
    readStatement,
    resource.statement,
    ({ bank, lines, ...statement }) => ({
      from: statement.from,
      to: statement.to,
      next: statement.next,
      opening: money(statement.openingMinor, bank),
      closing: money(statement.closingMinor, bank),
      data: lines.map((line) => shownLine(line, bank)),
    }),
  ),
  fileEndpoint(
    "getStatementCsv",
    "GET /accounts/{accountId}/statement.csv",
    "Download a statement as CSV",
    readStatement,
    "text/csv",
    statementCsv,
  ),
  fileEndpoint(
    "getStatementOfx",
    "GET /accounts/{accountId}/statement.ofx",
    "Download a statement as OFX",
    readStatement,
    "application/x-ofx",
    statementOfx,
  ),
  fileEndpoint(
    "getStatementCamt",
    "GET /accounts/{accountId}/statement.xml",
    "Download a statement as ISO 20022 camt.053",
    readStatement,
    "application/xml",
    statementCamt,
  ),
  fileEndpoint(
    "getStatementPdf",
    "GET /accounts/{accountId}/statement.pdf",
    "Download a statement as PDF",
    readStatement,
    "application/pdf",
    statementPdf,
  ),

  jsonEndpoint(
    "getApproval",
    "GET /approvals/{approvalId}",
    "See what became of a call that was held for a second person",
    viewApproval,
    resource.approval,
  ),

  jsonEndpoint(
    "listPublicBranches",
    "GET /public/branches",
    "The bank's branches, for its website",
    listPublicBranches,
    z.object({ data: z.array(resource.branch) }),
  ),
  jsonEndpoint(
    "listPublicRates",
    "GET /public/rates",
    "The bank's rates, for its website",
    listPublicRates,
    z.object({ data: z.array(resource.accountType) }),
  ),
  ...HOLDER_ENDPOINTS,
  ...PAYMENT_ENDPOINTS,
  ...BOOKS_ENDPOINTS,
  ...LOAN_ENDPOINTS,
];

/** The endpoints at a path, with the inputs that the path holds. */
export function endpointsAt(
  path: string,
): { endpoint: Endpoint; inPath: Record<string, string> }[] {
  return PATTERNS.flatMap(([endpoint, pattern]) => {
    const match = pattern.exec(path);
    return match ? { endpoint, inPath: { ...match.groups } } : [];
  });
}

const PATTERNS = ENDPOINTS.map((endpoint): [Endpoint, RegExp] => [
  endpoint,
  new RegExp(`^${endpoint.path.replace(".", "\\.").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),
]);

import { pdfFile } from "../../../support/files";
import {
  ACCOUNT_MANAGER,
  ACCOUNT_STAFF,
  ACCOUNT_VIEWERS,
  ANY_MANAGER,
  ANY_OWNER,
  ANY_STAFF,
  BANK_MANAGER,
  BANK_OWNER,
  BRANCH_MANAGER,
  BRANCH_OWNER,
  BRANCH_STAFF,
  HOLDER_OR_STAFF_ALONE,
  NO_TILLS_HERE,
  REQUESTER,
} from "../audiences";

const chartAccount = ({ chartAccountId }) => ({ chartAccountId });
const type = ({ accountTypeId }) => ({ accountTypeId });
const journal = (s) => s.journal;
const cheque = ({ chequeId }) => ({ chequeId, reason: "No funds" });
const till = ({ tillId }) => ({ tillId });
const HOLIDAY = { day: "2026-12-25", name: "Midwinter" };

export default {
  "chart.list": [ANY_MANAGER],
  "chart.view": [BANK_MANAGER, chartAccount],
  "chart.add": [ANY_OWNER, () => ({ code: "6200", name: "Power", class: "expense" })],
  "chart.edit": [
    BANK_OWNER,
    (s) => ({ ...chartAccount(s), code: "6101", name: "Lease", version: 1 }),
  ],
  "chart.retire": [BANK_OWNER, (s) => ({ ...chartAccount(s), retired: "on" })],
  "journal.list": [ANY_MANAGER],
  "journal.post.form": [ANY_OWNER],
  "journal.post": [
    BRANCH_OWNER,
    ({ branchId }) => ({
      branchId,
      description: "Rent",
      account1: "6100",
      debit1: "1",
      account2: "1100",
      credit2: "1",
    }),
  ],
  "journal.reverse": [BRANCH_OWNER, journal],
  "journal.attach": [BRANCH_OWNER, (s) => ({ ...s.journal, file: pdfFile() })],
  "journal.download-attachment": [BRANCH_MANAGER, journal],
  "entry.view": [BRANCH_MANAGER, journal],
  "books.lock.form": [ANY_OWNER],
  "books.lock": [ANY_OWNER, () => ({ month: "2026-01" })],
  "books.set-year-end": [ANY_OWNER, () => ({ yearEndMonth: "6" })],
  "report.tax-withheld": [ANY_MANAGER],
  "report.till-differences": [ANY_MANAGER],
  "key.tie": [BANK_OWNER, (s) => ({ ...chartAccount(s), keyId: s.keyId })],

  "bank.set-calendar.form": [ANY_OWNER],
  "bank.set-calendar": [ANY_OWNER, () => ({ chequeDays: "2" })],
  "bank.add-holiday": [ANY_OWNER, () => HOLIDAY],
  "bank.remove-holiday": [ANY_OWNER, () => HOLIDAY],

  "account-type.set-terms.form": [BANK_OWNER, type],
  "account-type.set-terms": [BANK_OWNER, (s) => ({ ...type(s), taxRate: "20" })],
  "fee.list": [BANK_OWNER, type],
  "fee.add": [BANK_OWNER, (s) => ({ ...type(s), name: "Fee", event: "opening", amount: "1" })],
  "fee.end": [BANK_OWNER, ({ feeId }) => ({ feeId })],
  "dividend.list": [BANK_OWNER, type],
  "dividend.declare": [
    BANK_OWNER,
    (s) => ({
      accountTypeId: s.sharesTypeId,
      firstDay: "2026-01-01",
      lastDay: "2026-01-31",
      rate: "5",
    }),
  ],
  "customer.set-tax": [BRANCH_MANAGER, (s) => ({ customerId: s.uninvited.customerId })],

  "account.view-holds": [ACCOUNT_VIEWERS, ({ accountId }) => ({ accountId })],
  "hold.place": [ACCOUNT_STAFF, ({ accountId }) => ({ accountId, amount: "1", reason: "Order" })],
  "hold.release": [BRANCH_MANAGER, ({ holdId }) => ({ holdId })],
  "account.grant-overdraft": [BRANCH_MANAGER, (s) => ({ accountId: s.currentId, limit: "5" })],
  "account.choose-maturity": [
    HOLDER_OR_STAFF_ALONE,
    (s) => ({ accountId: s.holdersDepositId, choice: "renew" }),
  ],
  "fee.charge.form": [ACCOUNT_MANAGER, ({ accountId }) => ({ accountId })],
  "fee.charge": [ACCOUNT_MANAGER, ({ accountId }) => ({ accountId, amount: "1" })],
  "fee.waive": [BRANCH_MANAGER, ({ owedFeeId }) => ({ owedFeeId, reason: "Goodwill" })],

  "cheque.list": [ANY_STAFF],
  "cheque.view": [BRANCH_STAFF, cheque],
  "cheque.deposit": [BRANCH_STAFF, cheque],
  "cheque.clear": [BRANCH_MANAGER, cheque],
  "cheque.return": [BRANCH_MANAGER, cheque],

  "branch.set-tills": [BRANCH_OWNER, ({ branchId }) => ({ branchId, on: "on" })],
  "till.list": [ANY_STAFF],
  "till.view": [BRANCH_STAFF, till],
  "till.open": [NO_TILLS_HERE, ({ branchId }) => ({ branchId, amount: "1" })],
  "till.move-cash": [REQUESTER, (s) => ({ ...till(s), direction: "top-up", amount: "1" })],
  "till.close": [BRANCH_STAFF, till],
  "till.sign": [BRANCH_MANAGER, (s) => ({ tillId: s.closedTillId, note: "Miscounted" })],
};

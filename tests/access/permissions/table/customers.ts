import { pdfFile } from "../../../support/files";
import {
  ACCOUNT_HOLDER,
  ANY_OWNER,
  ANY_STAFF,
  BRANCH_MANAGER,
  BRANCH_STAFF,
  evenAChild,
} from "../audiences";

const customer = ({ twins }) => ({ customerId: twins.customerId });
const passport = (s) => s.passport;

export default {
  "site.search": [ANY_STAFF, () => ({ q: "customer" })],
  "customer.browse": [ANY_STAFF],
  "customer.export-list": [ANY_STAFF],

  "customer.list-expiring": [ANY_STAFF],
  "customer.add-document": [
    BRANCH_STAFF,
    (s) => ({ ...customer(s), kind: "other", file: pdfFile("bill.pdf") }),
  ],
  "customer.download-document": [BRANCH_STAFF, passport],
  "customer.remove-document": [BRANCH_MANAGER, passport],

  "customer.merge.form": [BRANCH_MANAGER, customer],
  "customer.merge": [BRANCH_MANAGER, (s) => s.twins],

  "customer.export": [BRANCH_MANAGER, customer],
  "customer.export-own": [evenAChild(ACCOUNT_HOLDER), ({ accountId }) => ({ accountId })],
  "customer.erase": [BRANCH_MANAGER, (s) => ({ customerId: s.goneId })],
  "bank.set-retention.form": [ANY_OWNER],
  "bank.set-retention": [ANY_OWNER, () => ({ years: "7" })],
};

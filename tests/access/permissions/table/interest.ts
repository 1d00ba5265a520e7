import {
  ACCOUNT_VIEWERS,
  ANY_MANAGER,
  ANY_OWNER,
  ANYONE,
  BRANCH_MANAGER,
  NOBODY,
} from "../audiences";

const LOAN = { amount: "1200", rate: "12", months: "3", start: "2026-01-15", dayCount: "30/360" };
const job = ({ bank }) => ({ bankId: bank.id, message: "Failed" });

export default {
  "loan.calculate": [ANYONE, () => LOAN],
  "loan.export-calculation": [ANYONE, () => LOAN],
  "account.export-schedule": [ACCOUNT_VIEWERS, ({ accountId }) => ({ accountId })],
  "account.release": [BRANCH_MANAGER, (s) => ({ accountId: s.fixedDepositId, reason: "Hardship" })],

  "bank.view-day-close": [ANY_OWNER],
  "bank.set-dormancy": [ANY_OWNER, () => ({ days: "365" })],
  "day-close.step": [NOBODY, job],
  "day-close.record-failure": [NOBODY, job],

  "report.list": [ANY_MANAGER],
  "report.arrears": [ANY_MANAGER],
  "report.balance-sheet": [ANY_MANAGER],
  "report.income": [ANY_MANAGER],
};

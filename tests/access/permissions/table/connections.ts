import {
  ACCOUNT_HOLDER,
  ACCOUNT_STAFF,
  ACCOUNT_VIEWERS,
  ANY_OWNER,
  ANY_STAFF,
  ANYONE,
  BANK_OWNER,
  BRANCH_STAFF,
  NOBODY,
} from "../audiences";
import { WEBHOOK } from "../connection-records";

const account = ({ accountId }) => ({ accountId });
const key = ({ keyId }) => ({ keyId });
const webhook = ({ webhookId }) => ({ webhookId });
const ready = (s) => ({ importId: s.readyImportId });
const job = (s) => ({ ...ready(s), bankId: s.bank.id, message: "Failed" });

export default {
  "site.describe-api": [ANYONE],
  "site.view-api-reference": [ANYONE],
  "account.read": [ACCOUNT_VIEWERS, account],
  "account.list-transactions": [ACCOUNT_VIEWERS, account],
  "customer.list": [ANY_STAFF],
  "customer.read": [BRANCH_STAFF, (s) => ({ customerId: s.uninvited.customerId })],
  "bank.list-public-branches": [ANY_OWNER],
  "bank.list-public-rates": [ANY_OWNER],

  "key.manage.form": [ANY_OWNER],
  "key.list": [ANY_OWNER],
  "key.create.form": [ANY_OWNER],
  "key.create": [ANY_OWNER, () => ({ name: "Core", kind: "site", permissions: "staff" })],
  "key.view": [BANK_OWNER, key],
  "key.rotate": [BANK_OWNER, key],
  "key.confirm": [BANK_OWNER, (s) => ({ keyId: s.pausedKeyId })],
  "key.revoke": [BANK_OWNER, key],
  "key.sign-callback": [BANK_OWNER, (s) => ({ ...key(s), accountNumber: s.uninvited.number })],
  "document.ask": [ACCOUNT_STAFF, account],
  "document.upload.form": [ACCOUNT_HOLDER, account],

  "webhook.list": [ANY_OWNER],
  "webhook.create": [ANY_OWNER, () => WEBHOOK],
  "webhook.view": [BANK_OWNER, webhook],
  "webhook.rotate-secret": [BANK_OWNER, webhook],
  "webhook.resume": [BANK_OWNER, (s) => ({ webhookId: s.stoppedWebhookId })],
  "webhook.stop-if-failing": [NOBODY, (s) => ({ ...webhook(s), bankId: s.bank.id })],
  "webhook.delete": [BANK_OWNER, webhook],
  "webhook.redeliver": [BANK_OWNER, ({ deliveryId }) => ({ deliveryId })],

  "bank.set-mail-look.form": [ANY_OWNER],
  "bank.set-mail-look": [ANY_OWNER],
  "bank.view-logo": [ANY_OWNER],
  "mail.list-undelivered": [ANY_OWNER],

  "import.list": [ANY_OWNER],
  "import.upload.form": [ANY_OWNER],
  "import.upload": [ANY_OWNER, () => ({ file: new File(["Name\n"], "accounts.csv") })],
  "import.view": [BANK_OWNER, ready],
  "import.export-problems": [BANK_OWNER, ready],
  "import.recheck": [BANK_OWNER, ready],
  "import.confirm": [BANK_OWNER, ready],
  "import.discard": [BANK_OWNER, ready],
  "import.invite": [BANK_OWNER, (s) => ({ importId: s.bookedImportId })],
  "import.advance": [NOBODY, job],
  "import.record-failure": [NOBODY, job],
};

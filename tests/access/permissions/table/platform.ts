import { NOBODY, OPERATOR } from "../audiences";

const bank = (s) => ({ bankId: s.bank.id, reason: "Unpaid" });
const holder = (s) => ({ email: s.callers.holder.email, reason: "Fraud" });

export default {
  "platform.list-banks": [OPERATOR],
  "platform.view-bank": [OPERATOR, bank],
  "platform.suspend-bank": [OPERATOR, bank],
  "platform.set-sender": [OPERATOR, bank],
  "platform.look-up-login": [OPERATOR, (s) => ({ q: s.callers.holder.email })],
  "platform.suspend-login": [OPERATOR, holder],
  "platform.start-factor-reset": [OPERATOR, (s) => ({ email: s.lockedOut.email, reason: "Lost" })],
  "platform.finish-factor-reset": [OPERATOR, holder],
  "platform.cancel-factor-reset": [OPERATOR, holder],

  "host.add-operator": [NOBODY, () => ({ email: "operator@people.example" })],
  "host.recover-networks": [NOBODY, (s) => ({ who: s.bank.name })],
};

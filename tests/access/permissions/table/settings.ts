import { NEW_PASSWORD, PASSWORD } from "../../../support/world";
import { ANY_LOGIN, ANYONE, HOLDER_ALONE, WHOEVER_HAS_AN_APP } from "../audiences";

const CHANGE = { password: NEW_PASSWORD, confirmPassword: NEW_PASSWORD, currentPassword: PASSWORD };

export default {
  "settings.view": [ANY_LOGIN],
  "settings.edit-profile": [ANY_LOGIN, () => ({ name: "Renamed" })],
  "settings.change-email.form": [ANY_LOGIN],
  "settings.change-email": [ANY_LOGIN, () => ({ email: "moved@people.example" })],
  "link.confirm-email.form": [ANYONE, (s) => ({ token: s.emailToken })],
  "link.confirm-email": [ANYONE, (s) => ({ token: s.emailToken })],
  "settings.change-password.form": [ANY_LOGIN],
  "settings.change-password": [ANY_LOGIN, () => CHANGE],

  "settings.set-factor.form": [ANY_LOGIN],
  "settings.set-factor": [ANY_LOGIN, () => ({ factor: "email" })],
  "settings.enrol-authenticator.form": [ANY_LOGIN],
  "settings.enrol-authenticator": [ANY_LOGIN, (s, who) => ({ code: s.enrolmentCodes[who] })],
  "settings.renew-recovery-codes": [WHOEVER_HAS_AN_APP],
  "settings.cancel-factor-reset": [WHOEVER_HAS_AN_APP],

  "settings.list-passkeys": [ANY_LOGIN],
  "settings.add-passkey.form": [ANY_LOGIN],
  "settings.add-passkey": [ANY_LOGIN, (s, who) => s.newPasskeys[who]],
  "settings.rename-passkey": [HOLDER_ALONE, ({ passkeyId }) => ({ passkeyId, name: "Old phone" })],
  "settings.remove-passkey": [HOLDER_ALONE, ({ passkeyId }) => ({ passkeyId })],

  "settings.list-sessions": [ANY_LOGIN],
  "settings.end-sessions": [ANY_LOGIN],
  "login.stop-viewing": [ANY_LOGIN],

  "settings.view-networks": [ANY_LOGIN],
  "settings.add-network": [ANY_LOGIN, () => ({ name: "Home", range: "198.51.100.7" })],
  "settings.remove-network": [HOLDER_ALONE, (s) => ({ networkId: s.holdersNetworkId })],
  "settings.enforce-networks": [ANY_LOGIN],
};

import { passwordForm } from "../../../support/people";
import { NEW_PASSWORD, PASSWORD } from "../../../support/world";
import {
  ANY_LOGIN,
  ANY_SESSION,
  ANYONE,
  HOLDER_ALONE,
  NOBODY,
  WHOEVER_HAS_THE_PASSKEY,
  WHOEVER_OWES_A_CODE,
} from "../audiences";

export default {
  "site.view-frame": [ANYONE],
  "site.view-public-page": [ANYONE],
  "site.find-nothing": [NOBODY],
  "site.find-home": [ANY_LOGIN],

  "login.register": [ANYONE, () => ({ name: "Newcomer", email: "new@people.example" })],
  "login.sign-in": [ANYONE, (s) => ({ email: s.callers.holder.email, password: PASSWORD })],
  "login.view-attempt": [ANYONE],
  "login.send-code": [WHOEVER_OWES_A_CODE],
  "login.enter-code": [WHOEVER_OWES_A_CODE, ({ code }) => ({ code })],
  "login.sign-in-with-passkey.form": [ANYONE],
  "login.sign-in-with-passkey": [ANYONE, (s) => s.passkeySignIn],
  "login.prove-with-passkey.form": [ANY_SESSION],
  "login.prove-with-passkey": [WHOEVER_HAS_THE_PASSKEY, (s) => s.passkeyProof],
  "login.sign-out": [ANYONE],

  "password.request-reset": [ANYONE, (s) => ({ email: s.callers.holder.email })],
  "link.view": [ANYONE, (s) => ({ token: s.resetToken })],
  "link.resend": [ANYONE, (s) => ({ token: s.resetToken })],
  "link.choose-password": [ANYONE, (s) => passwordForm(s.resetToken, NEW_PASSWORD)],

  "invitation.list": [ANY_LOGIN],
  "invitation.answer": [HOLDER_ALONE, (s) => ({ invitationId: s.holdersInvitationId })],
};

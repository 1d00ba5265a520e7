import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { addBankNetwork } from "~/controls/policy/bank-networks.server";
import { addExemption } from "~/controls/policy/sign-in-policy.server";
import { markRelated } from "~/customers/related.server";
import { offerPasskey } from "~/identity/passkeys/manage-passkeys.server";
import { askForOwnPasskey, askForPasskey } from "~/identity/passkeys/use-passkey.server";
import { requestEmailChange } from "~/identity/settings/change-email.server";
import { viewEnrolment } from "~/identity/settings/enrol-authenticator.server";
import { addOwnNetwork } from "~/identity/settings/own-networks.server";
import { suspendStaff } from "~/staff/administer-staff.server";
import { accountRow } from "../../support/banks";
import {
  about,
  confirmationToken,
  enrol,
  hireUnder,
  loginOf,
  newRole,
  permitOf,
  requested,
} from "../../support/controls";
import { addDevice, Device } from "../../support/device";
import { payIn } from "../../support/money";
import { rowsOf, setColumns } from "../../support/sql";
import { appCode } from "../../support/totp";

const OFFICE = { name: "Office", range: "203.0.113.0/24" };

/** What the owner's controls act on. */
export async function controlRecords(world, bank, { owner, manager, staff }, accountId) {
  const idOf = async (table) => (await rowsOf(world, table, { bankId: bank.id }))[0].id;
  const junior = await hireUnder(bank, manager);
  await enrol(junior);
  const suspended = await hireUnder(bank, manager);
  await manager.do(suspendStaff, await about(suspended));
  await owner.do(addBankNetwork, OFFICE);
  await owner.do(addExemption, { email: junior.email, reason: "Has no phone" });
  await owner.do(setFourEyes, { amount: "1000" });
  const { customerId } = await accountRow(world, accountId);
  await owner.do(markRelated, await about(suspended, { customerId, relation: "relative" }));

  return {
    junior: await about(junior),
    juniorsPermit: await permitOf(junior, "staff"),
    suspended: await about(suspended),
    holdersRecordId: customerId,
    markId: await idOf("relatedCustomers"),
    ownRole: await newRole(owner, "Auditor", ["audit.view"]),
    networkId: await idOf("networks"),
    exemptionId: await idOf("factorExemptions"),
    request: await requested(payIn(staff, accountId, "2000")),
  };
}

/** What a login's own settings, and the operator, act on. */
export async function loginRecords(world, bank, callers) {
  const { holder } = callers;
  const { id: loginId } = await loginOf(holder);
  await holder.do(addOwnNetwork, OFFICE);
  await enrol(holder);
  await setColumns(world, "logins", loginId, { factorResetAt: world.now });

  const { holder: lockedOut } = await bank.customer();
  await enrol(lockedOut);
  const newAddress = world.person();
  await lockedOut.do(requestEmailChange, { email: newAddress.email });

  const device = await addDevice(holder);
  const answerTo = async (ask) => device.get((await holder.do(ask)).options);

  const [enrolmentCodes, newPasskeys] = [{}, {}];
  for (const [name, caller] of Object.entries(callers)) {
    if (name === "signed out" || name === "no code yet") continue;
    enrolmentCodes[name] = appCode((await caller.do(viewEnrolment)).secret, world.now);
    newPasskeys[name] = new Device().create((await caller.do(offerPasskey)).options);
  }

  return {
    lockedOut,
    enrolmentCodes,
    newPasskeys,
    passkeyId: (await rowsOf(world, "passkeys"))[0].id,
    passkeySignIn: await answerTo(askForPasskey),
    passkeyProof: await answerTo(askForOwnPasskey),
    holdersNetworkId: (await rowsOf(world, "networks", { loginId }))[0].id,
    emailToken: await confirmationToken(newAddress),
  };
}

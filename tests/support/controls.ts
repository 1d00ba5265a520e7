import { enterCode } from "~/identity/enter-code.server";
import { sendCode } from "~/identity/send-code.server";
import { enrolAuthenticator, viewEnrolment } from "~/identity/settings/enrol-authenticator.server";
import { addOperator } from "~/operator/host-commands.server";
import { moveStaff } from "~/staff/move-staff.server";
import { defineRole } from "~/staff/permits/define-role.server";
import { grantPermit } from "~/staff/permits/grant-permit.server";
import { rowsOf } from "./sql";
import { appCode } from "./totp";

/** A person's login, read behind row security. */
export const loginOf = async ({ world, email }) => (await rowsOf(world, "logins", { email }))[0];

/** The fields of a form that acts on a member of staff. */
export const about = async (person, fields = {}) => ({
  staffId: (await loginOf(person)).id,
  reason: "Under review",
  ...fields,
});

export async function move(owner, person, manager) {
  const managerId = manager && (await loginOf(manager)).id;
  return owner.do(moveStaff, await about(person, { managerId }));
}

/** A signed-in member of staff who reports to `manager`. */
export async function hireUnder(bank, manager, role = "staff") {
  const person = await bank.hire(role);
  await move(bank.owner, person, manager);
  return person;
}

/** On the whole bank, unless `place` has a `branchId` or an `accountNumber`. */
export const grant = async (granter, person, permission, place = {}) =>
  granter.do(grantPermit, await about(person, { permission, ...place }));

/** The fields of the form that revokes a person's permit. */
export async function permitOf(person, permission) {
  const { staffId } = await about(person);
  const [{ id }] = await rowsOf(person.world, "permits", { loginId: staffId, permission });
  return { staffId, permitId: id };
}

/** Defines a role. Its `key` is what grants and other roles call it. */
export async function newRole(owner, name, includes) {
  const { roleId } = await owner.do(defineRole, { name, includes });
  return { roleId, name, version: 1, key: `role:${roleId}` };
}

/** Sets up an authenticator app, and returns its secret and the recovery codes. */
export async function enrol(person) {
  const { secret } = await person.do(viewEnrolment);
  const code = appCode(secret, person.world.now);
  return { secret, ...(await person.do(enrolAuthenticator, { code })) };
}

export async function giveFreshCode(person) {
  await person.do(sendCode);
  await person.do(enterCode, { code: await person.lastCode() });
}

/** The platform's operator, invited from the command line and signed in. */
export async function newOperator(world) {
  const operator = world.person();
  await world.person().do(addOperator, { email: operator.email }, { fromHost: true });
  return operator.followLink();
}

/** The token of the last link that confirms a new address. */
export async function confirmationToken(person) {
  const links = (await person.mail()).map(({ text }) => /\/confirm-email\/([\w-]+)/.exec(text));
  return links.findLast(Boolean)?.[1];
}

/** The id of the request that a call was put off as. Fails the test if it was not. */
export async function requested(call) {
  const thrown = await call.then(
    () => new Error("It did not wait for approval"),
    (error) => error,
  );
  if (!thrown.approvalId) throw thrown;
  return { approvalId: thrown.approvalId };
}

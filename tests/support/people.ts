import { Problem } from "~/access/model/problems";
import { viewAttempt } from "~/identity/view-attempt.server";
import { signUp } from "~/onboarding/sign-up.server";
import { listStaff } from "~/staff/list-staff.server";
import { PASSWORD } from "./world";

/** The fields of the sign-up form. */
export const signUpForm = (email, fields = {}) => ({
  bankName: `Bank of ${email.split("@")[0]}`,
  address: "1 Test Street",
  currency: "USD",
  timeZone: "UTC",
  name: "Test Owner",
  email,
  ...fields,
});

/** The fields of the form that every emailed link leads to. */
export const passwordForm = (token, password = PASSWORD) => ({
  token,
  password,
  confirmPassword: password,
});

/** The quickest way to a login: the signed-in owner of an empty bank. */
export async function newLogin(world) {
  const person = world.person();
  await person.do(signUp, signUpForm(person.email));
  return person.followLink();
}

/** How far a person's browser is signed in: "none", "code-sent", "code-not-sent" or "signed-in". */
export const stageOf = async (person) => (await person.do(viewAttempt)).stage;

/** A person's rows in a bank's staff list: one for each role held or on offer. */
export const rolesOf = async (bank, { email }) =>
  (await bank.owner.do(listStaff, { q: email })).people.rows;

/** "done", or the code of the problem that a call was answered with. Our own faults are thrown. */
export function outcomeOf(call) {
  return call.then(
    () => "done",
    (error) => (error instanceof Problem ? error.code : Promise.reject(error)),
  );
}

/** The outcomes of calls that race, in alphabetical order. */
export const outcomesOf = async (calls) => (await Promise.all(calls.map(outcomeOf))).sort();

/** Makes a call several times, one after another, and returns the outcomes. */
export async function repeat(times, call) {
  const outcomes = [];
  for (let turn = 0; turn < times; turn++) outcomes.push(await outcomeOf(call(turn)));
  return outcomes;
}

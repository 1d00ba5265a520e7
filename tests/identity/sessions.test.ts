import { describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { enterCode } from "~/identity/enter-code.server";
import { sendCode } from "~/identity/send-code.server";
import { signOut } from "~/identity/sign-out.server";
import { newLogin, outcomeOf, stageOf } from "../support/people";
import { rowsOf, setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();

const signedIn = async (fields = {}) => (await newLogin(world)).signIn(fields);

/** What a private page answers after the given wait. */
function visitAfter(person, wait) {
  world.pass(wait);
  return outcomeOf(person.do(listAccounts));
}

async function workForHours(person, hours) {
  const outcomes = [];
  for (let visit = 0; visit < hours * 3; visit++) {
    outcomes.push(await visitAfter(person, { minutes: 20 }));
  }
  return outcomes;
}

test("a session ends after 30 idle minutes", async () => {
  const person = await signedIn();

  expect(await visitAfter(person, { minutes: 29, seconds: 59 })).toBe("done");
  expect(await visitAfter(person, { minutes: 29, seconds: 59 })).toBe("done");
  expect(await visitAfter(person, { minutes: 30 })).toBe("not-signed-in");
});

test("a session ends after 12 hours, however busy", async () => {
  const outcomes = await workForHours(await signedIn(), 12);

  expect(outcomes).toEqual([...Array(35).fill("done"), "not-signed-in"]);
});

test("signing out ends that session on the server, and no other", async () => {
  const atDesk = await signedIn();
  const atHome = await world.person(atDesk.email).signIn();
  const { sessionToken } = atDesk;

  await atDesk.do(signOut);

  expect(await outcomeOf(atDesk.do(listAccounts, {}, { sessionToken }))).toBe("not-signed-in");
  expect(await stageOf(atHome)).toBe("signed-in");
});

test("giving a password ends the session that the browser had", async () => {
  const person = await signedIn();
  const { sessionToken } = person;

  await person.givePassword();

  expect(await outcomeOf(person.do(listAccounts, {}, { sessionToken }))).toBe("not-signed-in");
});

test("a suspended login is signed out at its next request, and cannot sign in", async () => {
  const person = await signedIn();
  const [{ id }] = await rowsOf(world, "logins", { email: person.email });

  await setColumns(world, "logins", id, { suspendedAt: world.now });

  expect(await stageOf(person)).toBe("none");
  expect(await outcomeOf(person.givePassword())).toBe("login-suspended");
});

describe("staying signed in", () => {
  const remembered = () => signedIn({ remember: "on" });

  async function proveAgain(person) {
    await person.do(sendCode);
    await person.do(enterCode, { code: await person.lastCode() });
  }

  test("outlasts 12 hours", async () => {
    expect(await workForHours(await remembered(), 13)).toEqual(Array(39).fill("done"));
  });

  test("asks for a code, and not the password, after 30 idle minutes", async () => {
    const person = await remembered();

    expect(await visitAfter(person, { minutes: 30 })).toBe("code-needed");
    expect(await visitAfter(person, { minutes: 1 })).toBe("code-needed");
    await proveAgain(person);
    expect(await stageOf(person)).toBe("signed-in");
  });

  test("gives that code ten minutes too", async () => {
    const person = await remembered();
    world.pass({ hours: 1 });
    await person.do(sendCode);
    const code = await person.lastCode();

    world.pass({ minutes: 10 });

    expect(await outcomeOf(person.do(enterCode, { code }))).toBe("code-spent");
  });

  test("lasts 30 days from its last use", async () => {
    const person = await remembered();
    world.pass({ days: 29 });
    await proveAgain(person);

    expect(await visitAfter(person, { days: 30, seconds: -1 })).toBe("code-needed");
    expect(await visitAfter(person, { seconds: 1 })).toBe("not-signed-in");
  });

  test("does not stretch the ten minutes between the password and the first code", async () => {
    const person = await (await newLogin(world)).givePassword({ remember: "on" });

    expect(await visitAfter(person, { minutes: 10 })).toBe("not-signed-in");
  });
});

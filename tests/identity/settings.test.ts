import { describe, expect, test } from "vitest";
import { confirmEmailChange, requestEmailChange } from "~/identity/settings/change-email.server";
import { changePassword } from "~/identity/settings/change-password.server";
import { endOtherSessions, listSessions } from "~/identity/settings/own-sessions.server";
import { editProfile, viewSettings } from "~/identity/settings/profile.server";
import { setSecondFactor } from "~/identity/settings/second-factor.server";
import { signIn } from "~/identity/sign-in.server";
import { openBank } from "../support/banks";
import { confirmationToken } from "../support/controls";
import { balancesOf, payOut } from "../support/money";
import { newLogin, outcomeOf, stageOf } from "../support/people";
import { NEW_PASSWORD, PASSWORD, useWorld } from "../support/world";

const CHANGE = { currentPassword: PASSWORD, password: NEW_PASSWORD, confirmPassword: NEW_PASSWORD };

const world = useWorld();

const tryPassword = ({ email }, password = PASSWORD) =>
  outcomeOf(world.person().do(signIn, { email, password }));

describe("a profile", () => {
  test("keeps a name, zone and locale, and refuses ones that do not exist", async () => {
    const person = await newLogin(world);
    const profile = { name: "Zoë Sample", timeZone: "Asia/Tokyo", locale: "de-DE" };

    await person.do(editProfile, profile);
    const problem = await person.refused(editProfile, {
      name: "Zoë",
      timeZone: "Mars/Base",
      locale: "xx",
    });

    expect(Object.keys(problem.fields)).toEqual(["timeZone", "locale"]);
    expect((await person.do(viewSettings)).login).toMatchObject(profile);
  });

  test("sets how its owner's amounts are read, and not how others are written to", async () => {
    const bank = await openBank(world);
    const { holder, accountId } = await bank.customer({ amount: "2000" });
    await bank.owner.do(editProfile, { name: "Test Owner", locale: "de-DE" });

    await payOut(bank.owner, accountId, "1.234");

    expect(await balancesOf(world, accountId)).toEqual([76_600n]);
    expect((await holder.mail()).at(-1).text).toContain("$1,234.00");
  });
});

describe("changing a password", () => {
  test("needs the present one", async () => {
    const person = await newLogin(world);

    const problem = await person.refused(changePassword, { ...CHANGE, currentPassword: "wrong" });

    expect(Object.keys(problem.fields)).toEqual(["currentPassword"]);
    expect(await tryPassword(person)).toBe("done");
  });

  test("ends the other sessions, and is mailed", async () => {
    const person = await newLogin(world);
    const elsewhere = await world.person(person.email).signIn();

    await person.do(changePassword, CHANGE);

    expect([await stageOf(person), await stageOf(elsewhere)]).toEqual(["signed-in", "none"]);
    expect(await tryPassword(person)).toBe("wrong-password");
    expect(await tryPassword(person, NEW_PASSWORD)).toBe("done");
    expect(await person.mail(/password.*changed/)).toHaveLength(1);
  });
});

describe("a new address", () => {
  async function moving() {
    const [person, moved] = [await newLogin(world), world.person()];
    await person.do(requestEmailChange, { email: moved.email });
    const token = await confirmationToken(moved);
    return { person, moved, confirm: () => outcomeOf(moved.do(confirmEmailChange, { token })) };
  }

  test("takes effect once confirmed, and the old one is told", async () => {
    const { person, moved, confirm } = await moving();
    expect(await tryPassword(moved)).toBe("wrong-password");

    expect([await confirm(), await confirm()]).toEqual(["done", "link-spent"]);

    expect(await tryPassword(moved)).toBe("done");
    expect(await tryPassword(person)).toBe("wrong-password");
    expect((await person.mail(/new address/)).at(-1).text).toContain(moved.email);
  });

  test("is cancelled by a change of password", async () => {
    const { person, confirm } = await moving();

    await person.do(changePassword, CHANGE);

    expect(await confirm()).toBe("link-spent");
  });

  test("that has a login is answered alike, and gets no link", async () => {
    const [person, other] = [await newLogin(world), await newLogin(world)];

    expect(await outcomeOf(person.do(requestEmailChange, { email: other.email }))).toBe("done");
    expect(await confirmationToken(other)).toBeUndefined();
  });
});

describe("sessions", () => {
  const othersOf = async (person) =>
    (await person.do(listSessions)).sessions.filter(({ current }) => !current);

  test("are ended one at a time or all at once, by their owner alone", async () => {
    const [person, stranger] = [await newLogin(world), await newLogin(world)];
    const laptop = await world.person(person.email).signIn();
    const [{ id: sessionId, networkAddress }] = await othersOf(person);
    const phone = await world.person(person.email).signIn();
    expect(networkAddress).toBe(laptop.networkAddress);

    await stranger.do(endOtherSessions, { sessionId });
    expect(await stageOf(laptop)).toBe("signed-in");

    await person.do(endOtherSessions, { sessionId });
    expect([await stageOf(laptop), await stageOf(phone)]).toEqual(["none", "signed-in"]);

    await person.do(endOtherSessions);
    expect([await stageOf(phone), await stageOf(person)]).toEqual(["none", "signed-in"]);
  });

  test("begun without a code owe one as soon as codes are turned back on", async () => {
    const person = await newLogin(world);
    await person.do(setSecondFactor, { factor: "none" });
    const elsewhere = await world.person(person.email).givePassword();
    expect(await stageOf(elsewhere)).toBe("signed-in");

    await person.do(setSecondFactor, { factor: "email" });

    expect(await stageOf(elsewhere)).toBe("code-not-sent");
  });
});

test("a sign-in from a new browser is mailed, and one from a known browser is not", async () => {
  const person = await newLogin(world);
  await person.signIn();
  expect(await person.mail(/new browser/)).toEqual([]);

  const laptop = await world.person(person.email).signIn();

  expect(await person.mail(/new browser/)).toMatchObject([
    { text: expect.stringContaining(laptop.networkAddress) },
  ]);
});

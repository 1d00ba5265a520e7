import { describe, expect, test } from "vitest";
import { enterCode } from "~/identity/enter-code.server";
import { requestReset } from "~/identity/request-reset.server";
import { sendCode } from "~/identity/send-code.server";
import { enrolAuthenticator, viewEnrolment } from "~/identity/settings/enrol-authenticator.server";
import { renewRecoveryCodes, setSecondFactor } from "~/identity/settings/second-factor.server";
import { enrol } from "../support/controls";
import { newLogin, outcomeOf, outcomesOf, repeat, stageOf } from "../support/people";
import { everythingStored } from "../support/sql";
import { appCode } from "../support/totp";
import { NEW_PASSWORD, useWorld } from "../support/world";

const world = useWorld();

/** A login with an app, whose enrolment code has been replaced by the next. */
async function enrolled() {
  const person = await newLogin(world);
  const app = await enrol(person);
  world.pass({ seconds: 30 });
  return { person, ...app };
}

const attemptBy = ({ email }, fields) => world.person(email).givePassword(fields);
const signInWith = async (person, code) =>
  outcomeOf((await attemptBy(person)).do(enterCode, { code }));

describe("enrolling", () => {
  test("offers an otpauth link, and takes only that secret's code", async () => {
    const person = await newLogin(world);
    const { link, secret } = await person.do(viewEnrolment);
    const stale = appCode(secret, new Date(0));

    expect(link).toMatch(/^otpauth:\/\/totp\//);
    expect(new URL(link).searchParams.get("secret")).toBe(secret);
    expect(await outcomeOf(person.do(enrolAuthenticator, { code: stale }))).toBe("wrong-code");
    expect(await stageOf(await attemptBy(person))).toBe("code-sent");
  });

  test("ends the other sessions, and is mailed", async () => {
    const person = await newLogin(world);
    const elsewhere = await world.person(person.email).signIn();

    await enrol(person);

    expect([await stageOf(person), await stageOf(elsewhere)]).toEqual(["signed-in", "none"]);
    expect(await person.mail(/authenticator app was set up/)).toHaveLength(1);
  });

  test("spends the code that confirmed it", async () => {
    const person = await newLogin(world);
    const { secret } = await enrol(person);

    expect(await signInWith(person, appCode(secret, world.now))).toBe("wrong-code");
  });

  test("again leaves the old app and its recovery codes working if it is abandoned", async () => {
    const { person, secret, recoveryCodes } = await enrolled();

    const offered = await person.do(viewEnrolment);

    expect(await signInWith(person, appCode(offered.secret, world.now))).toBe("wrong-code");
    expect(await signInWith(person, appCode(secret, world.now))).toBe("done");
    expect(await signInWith(person, recoveryCodes[0])).toBe("done");
  });

  test("again replaces both once it is confirmed", async () => {
    const { person, secret, recoveryCodes } = await enrolled();

    const second = await enrol(person);
    world.pass({ seconds: 30 });

    expect(await signInWith(person, appCode(secret, world.now))).toBe("wrong-code");
    expect(await signInWith(person, recoveryCodes[0])).toBe("wrong-code");
    expect(await signInWith(person, appCode(second.secret, world.now))).toBe("done");
  });
});

test("a code is good once, even at two browsers at once", async () => {
  const { person, secret } = await enrolled();
  const code = appCode(secret, world.now);
  const attempts = [await attemptBy(person), await attemptBy(person)];

  const outcomes = await outcomesOf(attempts.map((attempt) => attempt.do(enterCode, { code })));

  expect(outcomes).toEqual(["done", "wrong-code"]);
});

test("email no longer stands in for an app, not even after a password reset", async () => {
  const { person } = await enrolled();
  const password = NEW_PASSWORD;
  await person.do(requestReset, { email: person.email });
  await person.followLink(password);

  const attempt = await attemptBy(person, { password });

  expect(await stageOf(attempt)).toBe("authenticator");
  expect(await outcomeOf(attempt.do(sendCode))).toBe("authenticator-only");
  expect(await person.mail(/sign-in code/)).toEqual([]);
});

test("five wrong codes end the attempt", async () => {
  const { person, secret } = await enrolled();
  const attempt = await attemptBy(person);

  const outcomes = await repeat(5, () =>
    attempt.do(enterCode, { code: appCode(secret, new Date(0)) }),
  );

  expect(outcomes).toEqual([...Array(4).fill("wrong-code"), "attempt-ended"]);
});

test("going back to emailed codes forgets the app and its recovery codes", async () => {
  const { person, recoveryCodes } = await enrolled();

  await person.do(setSecondFactor, { factor: "email" });

  expect(await stageOf(await world.person(person.email).signIn())).toBe("signed-in");
  expect(await signInWith(person, recoveryCodes[0])).toBe("wrong-code");
  expect(await person.mail(/second factor has changed/)).toHaveLength(1);
});

describe("recovery codes", () => {
  test("are ten, each good once however it is typed, and their use is mailed", async () => {
    const { person, recoveryCodes } = await enrolled();
    const [code] = recoveryCodes;

    expect(new Set(recoveryCodes).size).toBe(10);
    expect(await signInWith(person, code.toLowerCase().replaceAll("-", " "))).toBe("done");
    expect(await signInWith(person, code)).toBe("wrong-code");
    expect(await person.mail(/recovery code was used/)).toHaveLength(1);
  });

  test("work for their own login only, and until they are renewed", async () => {
    const { person, recoveryCodes } = await enrolled();
    const stranger = await enrolled();

    const renewed = await person.do(renewRecoveryCodes);

    expect(await signInWith(person, stranger.recoveryCodes[0])).toBe("wrong-code");
    expect(await signInWith(person, recoveryCodes[0])).toBe("wrong-code");
    expect(await signInWith(person, renewed.recoveryCodes[0])).toBe("done");
  });
});

test("the database holds no secret or recovery code that can be read", async () => {
  const { secret, recoveryCodes } = await enrolled();

  const stored = await everythingStored(world);

  for (const kept of [secret, recoveryCodes[0], recoveryCodes[0].replaceAll("-", "")])
    expect(stored).not.toContain(kept);
});

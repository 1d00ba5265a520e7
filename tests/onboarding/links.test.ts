import { describe, expect, onTestFinished, test } from "vitest";
import { requestReset } from "~/identity/request-reset.server";
import { signIn } from "~/identity/sign-in.server";
import { choosePassword } from "~/onboarding/choose-password.server";
import { findHome } from "~/onboarding/find-home.server";
import { resendLink } from "~/onboarding/resend-link.server";
import { signUp } from "~/onboarding/sign-up.server";
import { viewLink } from "~/onboarding/view-link.server";
import { openBank } from "../support/banks";
import {
  newLogin,
  outcomeOf,
  outcomesOf,
  passwordForm,
  signUpForm,
  stageOf,
} from "../support/people";
import { everythingStored, rowsOf } from "../support/sql";
import { NEW_PASSWORD, PASSWORD, useWorld } from "../support/world";

const world = useWorld();

async function signedUp(fields = {}) {
  const person = world.person();
  await person.do(signUp, signUpForm(person.email, fields));
  return person;
}

async function invited() {
  const person = world.person();
  await (await openBank(world)).open({ email: person.email });
  return person;
}

async function forgetful() {
  const person = world.person((await newLogin(world)).email);
  await person.do(requestReset, { email: person.email });
  return person;
}

describe.for([
  ["a sign-up", "seven days", signedUp, 7 * 24],
  ["an invitation", "seven days", invited, 7 * 24],
  ["a reset", "an hour", forgetful, 1],
])("%s link", ([, life, recipient, hours]) => {
  test("is not spent by being opened, and works once, even if posted twice at once", async () => {
    const person = await recipient();
    const token = await person.lastLinkToken();
    const post = () => world.person().do(choosePassword, passwordForm(token, NEW_PASSWORD));
    await person.do(viewLink, { token });

    expect(await outcomesOf([post(), post()])).toEqual(["done", "link-spent"]);
    expect(await outcomeOf(post())).toBe("link-spent");
    expect(await person.do(viewLink, { token })).toEqual({ state: "spent" });
    expect(await outcomeOf(person.do(resendLink, { token }))).toBe("link-spent");
  });

  test(`lasts ${life}, and can then be sent again to the same mailbox`, async () => {
    const person = await recipient();
    const token = await person.lastLinkToken();

    world.pass({ hours, seconds: -1 });
    expect(await person.do(viewLink, { token })).toMatchObject({ email: person.email });
    world.pass({ seconds: 1 });
    expect(await person.do(viewLink, { token })).toEqual({ state: "expired" });
    expect(await outcomeOf(person.do(choosePassword, passwordForm(token)))).toBe("link-spent");

    await world.person().do(resendLink, { token });
    expect(await outcomeOf(person.followLink(NEW_PASSWORD))).toBe("done");
  });
});

describe("signing up", () => {
  test("signs the owner in, and starts them on the checklist", async () => {
    const owner = await (await signedUp()).followLink();

    expect(await owner.do(findHome)).toEqual({ home: "/setup" });
  });

  test("holds neither the address nor the bank's name until it is confirmed", async () => {
    const first = await signedUp({ bankName: "Contested" });
    const token = await first.lastLinkToken();
    expect(await rowsOf(world, "logins", { email: first.email })).toEqual([]);

    await (await signedUp({ bankName: "CONTESTED" })).followLink();

    expect(await outcomeOf(first.followLink())).toBe("name-taken");
    await first.do(choosePassword, { ...passwordForm(token), bankName: "Second Choice" });
    expect(await rowsOf(world, "banks", { name: "Second Choice" })).toHaveLength(1);
  });

  test("gives a name to one of two sign-ups confirmed at once", async () => {
    const rivals = [await signedUp({ bankName: "Raced" }), await signedUp({ bankName: "raced" })];
    await world.deliverMail();

    expect(await outcomesOf(rivals.map((rival) => rival.followLink()))).toEqual([
      "done",
      "name-taken",
    ]);
  });

  test("answers a known address like a new one, and tells only its mailbox", async () => {
    const known = await newLogin(world);
    const answerFor = (email) =>
      world.person().do(signUp, signUpForm(email, { bankName: "Another" }));

    expect(await answerFor(known.email)).toEqual(await answerFor("new@people.example"));

    const mail = (await known.mail()).at(-1);
    expect(mail.subject).toMatch(/already has a login/);
    expect(mail.text).not.toContain("/password/");
  });

  test("stops, links already sent included, when the host takes no new banks", async () => {
    const early = await signedUp();
    world.runtime.site.bankSignUp = "closed";
    onTestFinished(() => {
      world.runtime.site.bankSignUp = "open";
    });

    expect(await outcomesOf([signedUp(), early.followLink()])).toEqual([
      "sign-up-closed",
      "sign-up-closed",
    ]);
  });
});

describe("a reset", () => {
  test("replaces the password, signs nobody in, ends all sessions and keeps the code", async () => {
    const atDesk = await newLogin(world);
    const atHome = world.person(atDesk.email);
    await atHome.do(requestReset, { email: atHome.email });
    expect(await stageOf(atDesk)).toBe("signed-in");

    await atHome.followLink(NEW_PASSWORD);

    expect([await stageOf(atDesk), await stageOf(atHome)]).toEqual(["none", "none"]);
    expect(await atHome.mail(/password was changed/)).toHaveLength(1);
    expect(await outcomeOf(atHome.givePassword())).toBe("wrong-password");
    expect(await stageOf(await atHome.givePassword({ password: NEW_PASSWORD }))).toBe("code-sent");
  });

  test("spends every other reset link to that address", async () => {
    const person = await forgetful();
    const token = await person.lastLinkToken();
    await person.do(requestReset, { email: person.email });

    await person.followLink(NEW_PASSWORD);

    expect(await person.do(viewLink, { token })).toEqual({ state: "spent" });
  });

  test("answers an unknown address like a known one, and mails it nothing", async () => {
    const [known, unknown] = [await newLogin(world), world.person()];
    const answerFor = ({ email }) => world.person().do(requestReset, { email });

    expect(await answerFor(unknown)).toEqual(await answerFor(known));
    expect(await unknown.mail()).toEqual([]);
  });
});

describe("a password", () => {
  test.for([
    ["has 11 characters", "vq8#Lz2!mWx", /at least 12/],
    ["has 513 characters", `${PASSWORD} `.repeat(20).slice(0, 513), /at most 512/],
    ["is a common one", "password1234", /easy to guess/],
    ["is the bank's name", "Quillfeather Vexmoor", /easy to guess/],
  ])("that %s is refused, and the link stays good", async ([, password, message]) => {
    const person = await signedUp({ bankName: "Quillfeather Vexmoor" });
    const token = await person.lastLinkToken();

    const { fields } = await person.refused(choosePassword, passwordForm(token, password));

    expect(fields.password).toMatch(message);
    expect((await person.do(viewLink, { token })).state).toBe("found-bank");
  });

  test("must be typed the same twice", async () => {
    const person = await signedUp();
    const form = { ...passwordForm(await person.lastLinkToken()), confirmPassword: NEW_PASSWORD };

    expect((await person.refused(choosePassword, form)).fields).toHaveProperty("confirmPassword");
  });

  test.for([
    ["12 characters", "vq8#Lz2!mWxk"],
    ["512 characters", `${PASSWORD} ${"é".repeat(485)}`],
    ["spaces around it", ` ${NEW_PASSWORD} `],
  ])("of %s is taken exactly as typed", async ([, password]) => {
    const person = await (await signedUp()).followLink(password);
    const give = (typed) => outcomeOf(person.do(signIn, { email: person.email, password: typed }));

    expect(await give(password.slice(0, -1))).toBe("wrong-password");
    expect(await give(password)).toBe("done");
  });

  test("is stored as Argon2id with at least 19 MiB and two passes", async () => {
    const { email } = await newLogin(world);

    const [{ passwordHash }] = await rowsOf(world, "logins", { email });

    const [, memoryKiB, passes] = /^\$argon2id\$v=19\$m=(\d+),t=(\d+),/.exec(passwordHash);
    expect(Number(memoryKiB)).toBeGreaterThanOrEqual(19 * 1024);
    expect(Number(passes)).toBeGreaterThanOrEqual(2);
  });
});

test("the database holds no password, token, code or mail that can be read", async () => {
  const person = await newLogin(world);
  await person.do(requestReset, { email: person.email });
  await person.givePassword();

  const stored = await everythingStored(world);

  expect(stored).toMatch(new RegExp(`^mail_queue .*sign-in-code,${person.email}`, "m"));
  const secrets = [
    PASSWORD,
    person.sessionToken,
    person.browserToken,
    await person.lastLinkToken(),
  ];
  for (const secret of [...secrets, "/password/"]) expect(stored).not.toContain(secret);
  expect(stored).not.toMatch(new RegExp(`\\b${await person.lastCode()}\\b`));
});

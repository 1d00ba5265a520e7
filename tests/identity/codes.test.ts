import { expect, test } from "vitest";
import { enterCode } from "~/identity/enter-code.server";
import { requestReset } from "~/identity/request-reset.server";
import { sendCode } from "~/identity/send-code.server";
import { newLogin, outcomeOf, outcomesOf, repeat, stageOf } from "../support/people";
import { NEW_PASSWORD, useWorld } from "../support/world";

const world = useWorld();

/** A new browser at which the password has been given, with the code that was mailed for it. */
async function attempt(login?, fields = {}) {
  const person = await world.person((login ?? (await newLogin(world))).email).givePassword(fields);
  const code = await person.lastCode();
  const wrong = String((Number(code) + 1) % 1_000_000).padStart(6, "0");
  const enter = (typed = code) => person.do(enterCode, { code: typed });
  return { person, code, enter, miss: (times) => repeat(times, () => enter(wrong)) };
}

test("the code signs in under a new token, and the earlier token is worth nothing", async () => {
  const { person, enter } = await attempt();
  const eavesdropper = Object.assign(world.person(), { sessionToken: person.sessionToken });

  await enter();

  expect([await stageOf(person), await stageOf(eavesdropper)]).toEqual(["signed-in", "none"]);
});

test("a code works once, even if sent twice at once", async () => {
  const { enter } = await attempt();

  const outcomes = await outcomesOf([enter(), enter()]);

  expect(outcomes.filter((outcome) => outcome === "done")).toHaveLength(1);
  expect(await outcomeOf(enter())).toBe("code-spent");
});

test("a code is good for its own attempt only", async () => {
  const first = await attempt();
  const second = await attempt(first.person);

  expect(await outcomeOf(second.enter(first.code))).toBe("wrong-code");
  expect(await outcomeOf(first.enter())).toBe("done");
});

test("a code is good for ten minutes, however often it is sent", async () => {
  const prompt = await attempt();
  const late = await attempt(prompt.person);

  world.pass({ minutes: 9, seconds: 59 });
  await late.person.do(sendCode);
  expect(await outcomeOf(prompt.enter())).toBe("done");
  world.pass({ seconds: 1 });
  expect(await outcomeOf(late.enter())).toBe("not-signed-in");
});

test("spaces and hyphens in a code are ignored", async () => {
  const { code, enter } = await attempt();

  expect(await outcomeOf(enter(` ${code.slice(0, 3)} - ${code.slice(3)} `))).toBe("done");
});

test("what is not six digits gets a message, and costs no try", async () => {
  const { enter } = await attempt();

  expect(await repeat(6, () => enter("12345x"))).toEqual(Array(6).fill("invalid-input"));
  expect(await outcomeOf(enter())).toBe("done");
});

test("the fifth try may still be right", async () => {
  const { enter, miss } = await attempt();

  expect(await miss(4)).toEqual(Array(4).fill("wrong-code"));
  expect(await outcomeOf(enter())).toBe("done");
});

test("five wrong tries end the attempt", async () => {
  const { enter, miss } = await attempt();

  expect((await miss(5)).at(-1)).toBe("attempt-ended");
  expect(await outcomeOf(enter())).toBe("not-signed-in");
});

test("guesses sent all at once get no more than five tries", async () => {
  const { miss } = await attempt();

  const outcomes = (await Promise.all(Array.from({ length: 12 }, () => miss(1)))).flat();

  expect(outcomes.filter((code) => /wrong-code|attempt-ended/.test(code))).toHaveLength(5);
});

test("resending delivers the same code and gives back no tries", async () => {
  const { person, code, miss } = await attempt();
  await miss(4);

  await person.do(sendCode);

  expect(await person.mail(/sign-in code/)).toHaveLength(2);
  expect(await person.lastCode()).toBe(code);
  expect(await miss(1)).toEqual(["attempt-ended"]);
});

async function missNineteen(login) {
  for (const times of [5, 5, 5, 4]) await (await attempt(login)).miss(times);
}

test("twenty wrong codes in a row block the password until a reset, and the user is told", async () => {
  const login = await newLogin(world);
  await missNineteen(login);
  expect(await stageOf(login)).toBe("signed-in");

  expect(await (await attempt(login)).miss(1)).toEqual(["password-blocked"]);

  expect(await stageOf(login)).toBe("none");
  expect(await login.mail(/password has been blocked/)).toHaveLength(1);
  expect(await outcomeOf(login.givePassword())).toBe("password-blocked");

  await login.do(requestReset, { email: login.email });
  await login.followLink(NEW_PASSWORD);
  const { enter, miss } = await attempt(login, { password: NEW_PASSWORD });
  expect([...(await miss(1)), await outcomeOf(enter())]).toEqual(["wrong-code", "done"]);
});

test("a right code starts the count of twenty again", async () => {
  const login = await newLogin(world);
  await missNineteen(login);

  await login.signIn();

  expect(await (await attempt(login)).miss(1)).toEqual(["wrong-code"]);
});

import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { requestReset } from "~/identity/request-reset.server";
import { signIn } from "~/identity/sign-in.server";
import { signUp } from "~/onboarding/sign-up.server";
import { newLogin, outcomeOf, outcomesOf, repeat, signUpForm } from "../support/people";
import { everythingStored } from "../support/sql";
import { NEW_PASSWORD, PASSWORD, useWorld } from "../support/world";

const world = useWorld();

// The limiter's windows follow the machine's clock, and not the pipeline's.
beforeEach(() => vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => vi.useRealTimers());
const passMinutes = (minutes) => vi.advanceTimersByTime(minutes * 60_000);

describe("guessing passwords", () => {
  const guess = (person) => person.givePassword({ password: "not the password" });

  test("ten failures pause a login from that network for 15 minutes, and from no other", async () => {
    const person = await newLogin(world);
    expect(await repeat(10, () => guess(person))).toEqual(Array(10).fill("wrong-password"));

    const problem = await person.refused(signIn, { email: person.email, password: PASSWORD });

    expect(problem).toMatchObject({ status: 429, retryAfterSeconds: 15 * 60 });
    expect(await outcomeOf(world.person(person.email).givePassword())).toBe("done");
    passMinutes(14);
    expect(await outcomeOf(person.givePassword())).toBe("too-often");
    passMinutes(1);
    expect(await outcomeOf(person.givePassword())).toBe("done");
  });

  test("one login's pause does not hold up a colleague on the same network", async () => {
    const [clumsy, colleague] = [await newLogin(world), await newLogin(world)];
    colleague.networkAddress = clumsy.networkAddress;

    await repeat(10, () => guess(clumsy));

    expect(await outcomeOf(colleague.givePassword())).toBe("done");
  });

  test("guesses sent all at once get no more than ten tries", async () => {
    const person = await newLogin(world);

    const outcomes = await outcomesOf(Array.from({ length: 14 }, () => guess(person)));

    expect(outcomes).toEqual([...Array(4).fill("too-often"), ...Array(10).fill("wrong-password")]);
  });

  test("successes never count, and wipe out no failure", async () => {
    const person = await newLogin(world);
    await repeat(9, () => guess(person));

    expect(await repeat(3, () => person.givePassword())).toEqual(Array(3).fill("done"));
    expect(await repeat(2, () => guess(person))).toEqual(["wrong-password", "too-often"]);
  });

  test("100 failures in 15 minutes pause a network, for known and unknown logins alike", async () => {
    const [regular, other] = [await newLogin(world), await newLogin(world)];
    const from = (email) =>
      Object.assign(world.person(email), { networkAddress: regular.networkAddress });
    const failures = await repeat(100, (turn) => guess(from(`nobody-${turn}@people.example`)));
    expect(failures).toEqual(Array(100).fill("wrong-password"));
    const before = await everythingStored(world);

    const [known, unknown] = [
      await from(other.email)
        .givePassword()
        .catch((error) => error),
      await from("nobody@people.example")
        .givePassword()
        .catch((error) => error),
    ];

    expect(known.status).toBe(429);
    expect([unknown.status, unknown.message]).toEqual([known.status, known.message]);
    expect(await everythingStored(world)).toBe(before);
    expect(await outcomeOf(regular.givePassword())).toBe("done");
    passMinutes(15);
    expect(await outcomeOf(from(other.email).givePassword())).toBe("done");
  });

  test("100 failures in an hour pause unfamiliar browsers, and not the owner's", async () => {
    const owner = await newLogin(world);
    const stranger = () => world.person(owner.email);

    expect(await repeat(100, () => guess(stranger()))).toEqual(Array(100).fill("wrong-password"));

    expect(await outcomeOf(owner.signIn())).toBe("done");
    passMinutes(59);
    expect(await outcomeOf(stranger().givePassword())).toBe("too-often");
    passMinutes(1);
    expect(await outcomeOf(stranger().givePassword())).toBe("done");
  });

  test("an unknown address is answered, and paused, just like a known one", async () => {
    async function answersTo(person) {
      const answers = [];
      for (let turn = 0; turn < 11; turn++) {
        const problem = await person.refused(signIn, { email: person.email, password: "wrong" });
        answers.push({ ...problem, message: problem.message });
      }
      return answers;
    }

    const unknown = await answersTo(world.person());

    expect(unknown).toEqual(await answersTo(await newLogin(world)));
    expect(unknown.at(-1).status).toBe(429);
  });

  test("a reset lifts the pause for the network that it was made from", async () => {
    const person = await newLogin(world);
    await repeat(10, () => guess(person));

    await person.do(requestReset, { email: person.email });
    await person.followLink(NEW_PASSWORD);

    expect(await outcomeOf(person.givePassword({ password: NEW_PASSWORD }))).toBe("done");
  });
});

describe("asking for mail", () => {
  const reset = (email, asker = world.person()) => asker.do(requestReset, { email });

  test("sign-up and reset together send one mailbox at most 5 mails an hour", async () => {
    const person = await newLogin(world);
    const signUpAgain = () =>
      world.person().do(signUp, signUpForm(person.email, { bankName: "Again" }));

    expect(await repeat(4, () => reset(person.email))).toEqual(Array(4).fill("done"));

    expect(await outcomesOf([reset(person.email), signUpAgain()])).toEqual([
      "too-often",
      "too-often",
    ]);
    expect(await person.mail()).toHaveLength(5);
    passMinutes(60);
    expect(await outcomeOf(reset(person.email))).toBe("done");
  });

  test("an unknown address reaches that limit just like a known one", async () => {
    const outcomes = await repeat(6, () => reset("unknown@people.example"));

    expect(outcomes).toEqual([...Array(5).fill("done"), "too-often"]);
  });

  test("one network may ask for 60 an hour", async () => {
    const asker = world.person();

    const outcomes = await repeat(61, (turn) => reset(`target-${turn}@people.example`, asker));

    expect(outcomes).toEqual([...Array(60).fill("done"), "too-often"]);
    passMinutes(60);
    expect(await outcomeOf(reset("target-0@people.example", asker))).toBe("done");
  });
});

import { z } from "zod";
import { originOf } from "~/access/caller/networks.server";
import { refund, spend, trySpend } from "~/access/caller/rate-limit.server";
import { FailedAttempt } from "~/access/model/problems";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { email } from "~/values/email";
import { checkbox } from "~/values/text";
import { admit } from "./admit.server";
import { issueCode, mailCode } from "./emailed-code.server";
import { LIMITS } from "./limits";
import { findLogin, lockAddress } from "./logins.server";
import { isRightPassword } from "./passwords.server";
import {
  type Credentials,
  endSession,
  greetBrowser,
  isKnownBrowser,
  startSession,
} from "./sessions.server";

const NO_PASSWORD = "Enter your password.";

export const signIn = loginOperation({
  name: "login.sign-in",
  skip: openToAnyone("This is how a caller comes to be known."),
  input: z.object({
    email,
    password: z.string({ error: NO_PASSWORD }).min(1, NO_PASSWORD),
    remember: checkbox,
  }),
  async run(context): Promise<Credentials & { codeOwed: boolean }> {
    const { db, input, caller, client, audit } = context;
    await lockAddress(db, input.email);
    const login = await findLogin(db, input.email);

    // Counted by the address as typed, so that an unknown one is paused just like a known one.
    await spend(context, LIMITS.guessesFromNetwork, input.email, client.networkAddress);
    const countGuess = (await isKnownBrowser(context, login?.id)) ? trySpend : spend;
    await countGuess(context, LIMITS.guessesFromAnywhere, input.email);
    // Known logins count too, or this limit would show which addresses have one.
    await countGuess(context, LIMITS.failuresFromNetwork, originOf(client.networkAddress));

    audit.actor(login ?? null);
    if (!(await isRightPassword(login?.passwordHash, input.password)) || !login) {
      throw new FailedAttempt("wrong-password", "The email address or the password is not right.");
    }
    await refund(context, LIMITS.guessesFromNetwork, input.email, client.networkAddress);
    await refund(context, LIMITS.guessesFromAnywhere, input.email);
    await refund(context, LIMITS.failuresFromNetwork, originOf(client.networkAddress));

    const network = await admit(context, login);

    if (caller) await endSession(context, caller.sessionId);
    const codeOwed = login.secondFactor !== "none" && !network.trusted;
    const { id, ...session } = await startSession(context, login.id, {
      remember: input.remember,
      passed: codeOwed ? null : "none",
    });
    if (!codeOwed) return { session, codeOwed, browserToken: await greetBrowser(context, login) };

    if (login.secondFactor === "email")
      await mailCode(context, login.email, await issueCode(context, id));
    return { session, codeOwed };
  },
});

import { z } from "zod";
import { loginOperation } from "~/access/operation.server";
import { Refusal } from "~/access/problems";
import { spend } from "~/access/rate-limit.server";
import { issueCode, liveCode, mailCode } from "./emailed-code.server";
import { LIMITS } from "./limits";
import { lockAddress } from "./logins.server";

/** Sends the same code again, or a first one to a "stay signed in" session that has been idle. */
export const sendCode = loginOperation({
  name: "login.send-code",
  skip: { proof: "It sends the means of proof.", permit: "It concerns the caller's own session." },
  input: z.object({}),
  async run(context): Promise<void> {
    const { db, caller } = context;
    if (caller.proved) throw new Refusal("signed-in", "You are already signed in.");
    await lockAddress(db, caller.email);
    await spend(context, LIMITS.codeResends, caller.sessionId);
    const code =
      (await liveCode(context, caller.sessionId)) ?? (await issueCode(context, caller.sessionId));
    await mailCode(context, caller.email, code);
  },
});

import { z } from "zod";
import { spend } from "~/access/caller/rate-limit.server";
import { Refusal } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import { issueCode, liveCode, mailCode } from "./emailed-code.server";
import { LIMITS } from "./limits";
import { lockAddress } from "./logins.server";

/** Sends the same code again, or a first one to a session that must prove itself anew. */
export const sendCode = loginOperation({
  name: "login.send-code",
  skip: {
    proof: "It sends the means of proof.",
    viewing: "It concerns the caller's own session.",
    permit: "It concerns the caller's own session.",
  },
  input: z.object({}),
  async run(context): Promise<void> {
    const { db, caller } = context;
    if (caller.provedRecently) throw new Refusal("signed-in", "You are already signed in.");
    if (caller.secondFactor === "authenticator")
      throw new Refusal("authenticator-only", "Use the code from your authenticator app.");
    await lockAddress(db, caller.email);
    await spend(context, LIMITS.codeResends, caller.sessionId);
    const code =
      (await liveCode(context, caller.sessionId)) ?? (await issueCode(context, caller.sessionId));
    await mailCode(context, caller.email, code);
  },
});

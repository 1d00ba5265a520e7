import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { liveCode } from "./emailed-code.server";

type Attempt =
  | { stage: "none" | "signed-in" }
  | { stage: "code-sent" | "code-not-sent" | "authenticator"; email: string; hasPasskeys: boolean };

export const viewAttempt = loginOperation({
  name: "login.view-attempt",
  skip: openToAnyone("It must also be able to say that an attempt has ended."),
  reads: true,
  /** `fresh` asks for a code even of a session that is signed in. */
  input: z.object({ fresh: z.string().optional() }),
  async run(context): Promise<Attempt> {
    const { caller } = context;
    if (!caller) return { stage: "none" };
    if (context.input.fresh ? caller.provedRecently : caller.proved) return { stage: "signed-in" };
    const { email, hasPasskeys } = caller;
    if (caller.secondFactor === "authenticator")
      return { stage: "authenticator", email, hasPasskeys };
    const code = await liveCode(context, caller.sessionId);
    return { stage: code ? "code-sent" : "code-not-sent", email, hasPasskeys };
  },
});

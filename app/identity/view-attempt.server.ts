import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { liveCode } from "./emailed-code.server";

type Attempt =
  { stage: "none" | "signed-in" } | { stage: "code-sent" | "code-not-sent"; email: string };

export const viewAttempt = loginOperation({
  name: "login.view-attempt",
  skip: openToAnyone("It must also be able to say that an attempt has ended."),
  reads: true,
  input: z.object({}),
  async run(context): Promise<Attempt> {
    const { caller } = context;
    if (!caller) return { stage: "none" };
    if (caller.proved) return { stage: "signed-in" };
    const code = await liveCode(context, caller.sessionId);
    return { stage: code ? "code-sent" : "code-not-sent", email: caller.email };
  },
});

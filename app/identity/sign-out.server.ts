import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { type Credentials, endSession } from "./sessions.server";

export const signOut = loginOperation({
  name: "login.sign-out",
  skip: openToAnyone("Leaving must work at any stage, and after a session has run out."),
  input: z.object({}),
  async run(context): Promise<Credentials> {
    if (context.caller) await endSession(context, context.caller.sessionId);
    return { session: null };
  },
});

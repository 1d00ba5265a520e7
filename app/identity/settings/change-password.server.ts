import { z } from "zod";
import { refund, spend } from "~/access/caller/rate-limit.server";
import { FailedAttempt } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import { LIMITS } from "../limits";
import { replacePassword } from "../logins.server";
import { isRightPassword, repeatedPassword } from "../passwords.server";
import { endAllSessions } from "../sessions.server";
import { lockOwnLogin, OWN_SETTINGS, sensitiveFormFor } from "./own-login.server";

const CURRENT = "Enter the password that you have now.";

export const viewPasswordForm = sensitiveFormFor("settings.change-password");

export const changePassword = loginOperation({
  name: "settings.change-password",
  skip: OWN_SETTINGS,
  sensitive: true,
  input: repeatedPassword.safeExtend({
    currentPassword: z.string({ error: CURRENT }).min(1, CURRENT),
  }),
  async run(context): Promise<void> {
    const { input, caller, client } = context;
    const login = await lockOwnLogin(context, caller);
    await spend(context, LIMITS.guessesFromNetwork, caller.email, client.networkAddress);
    if (!(await isRightPassword(login.passwordHash, input.currentPassword))) {
      throw new FailedAttempt(
        "wrong-password",
        "This is not your current password.",
        "currentPassword",
      );
    }
    await refund(context, LIMITS.guessesFromNetwork, caller.email, client.networkAddress);

    await replacePassword(context, login, input.password);
    await endAllSessions(context, caller.id, caller.sessionId);
  },
});

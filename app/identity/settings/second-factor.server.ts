import { z } from "zod";
import { shortfallAt } from "~/access/checks/policy";
import { isAtLeast } from "~/access/model/factors";
import { Refusal } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import { dropAuthenticator, issueRecoveryCodes } from "../authenticator.server";
import { cancelFactorResetOf } from "../cancel-factor-reset.server";
import { FACTOR_LABELS } from "../factor-labels";
import { mailSecurityNotice } from "../security-notice.server";
import { lockOwnLogin, OWN_SETTINGS } from "./own-login.server";

export const viewSecondFactor = loginOperation({
  name: "settings.set-factor.form",
  skip: OWN_SETTINGS,
  reads: true,
  sensitive: true,
  input: z.object({}),
  async run({ db, caller }) {
    const codes = await db
      .selectFrom("recoveryCodes")
      .select("loginId")
      .where("loginId", "=", caller.id)
      .execute();
    return { factor: caller.secondFactor, recoveryCodesLeft: codes.length };
  },
});

export const setSecondFactor = loginOperation({
  name: "settings.set-factor",
  skip: OWN_SETTINGS,
  sensitive: true,
  input: z.object({ factor: z.enum(["email", "none"], { error: "Choose one." }) }),
  async run(context): Promise<void> {
    const { now, input, caller, audit, review } = context;
    const { secondFactor: before } = await lockOwnLogin(context, caller);
    audit({ before, after: input.factor });
    if (input.factor === before) return;
    if (caller.kind === "operator" && input.factor === "none")
      throw new Refusal("factor-needed", "An operator always signs in with a code.", "factor");

    if (!isAtLeast(input.factor, before)) {
      const lost = caller.banks.filter((bank) =>
        shortfallAt({ ...caller, secondFactor: input.factor }, bank, now),
      );
      review({
        title: "Weaken your sign-in?",
        facts: [
          ["Now", FACTOR_LABELS[before]],
          ["Afterwards", FACTOR_LABELS[input.factor]],
        ],
        warnings: lost.map(
          ({ name }) =>
            `${name} asks for more than this, so you could do nothing there until you change it back.`,
        ),
        confirmLabel: "Change it",
        destructive: true,
      });
    }
    await dropAuthenticator(context, caller.id, input.factor);
    await mailSecurityNotice(
      context,
      caller.email,
      "Your second factor has changed",
      `It is now: ${FACTOR_LABELS[input.factor].toLowerCase()}.`,
    );
  },
});

export const renewRecoveryCodes = loginOperation({
  name: "settings.renew-recovery-codes",
  skip: OWN_SETTINGS,
  sensitive: true,
  input: z.object({}),
  async run(context): Promise<{ recoveryCodes: string[] }> {
    const { caller } = context;
    const { secondFactor } = await lockOwnLogin(context, caller);
    if (secondFactor !== "authenticator")
      throw new Refusal("no-authenticator", "Recovery codes come with an authenticator app.");
    await mailSecurityNotice(
      context,
      caller.email,
      "You have new recovery codes",
      "Your earlier recovery codes no longer work.",
    );
    return { recoveryCodes: await issueRecoveryCodes(context, caller.id) };
  },
});

export const cancelOwnFactorReset = loginOperation({
  name: "settings.cancel-factor-reset",
  skip: OWN_SETTINGS,
  input: z.object({}),
  run: (context) => cancelFactorResetOf(context, context.caller),
});

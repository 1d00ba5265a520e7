import { generateURI } from "otplib";
import { z } from "zod";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import {
  authenticatorLabel,
  base32,
  issueRecoveryCodes,
  timeStepOf,
} from "../authenticator.server";
import { mailSecurityNotice } from "../security-notice.server";
import { endAllSessions } from "../sessions.server";
import { typedCode } from "../typed-code";
import { lockOwnLogin, OWN_SETTINGS } from "./own-login.server";

const SECRET_BYTES = 20;

/**
 * The secret on offer is derived and not stored. Nothing changes until a code confirms it, so an
 * abandoned enrolment leaves the old authenticator working, and a reload shows the same QR code.
 */
async function offeredSecret({ db, vault }: Context, caller: Caller): Promise<string> {
  const login = await db
    .selectFrom("logins")
    .select(["factorChangedAt", "sealedAuthenticator"])
    .where("id", "=", caller.id)
    .executeTakeFirstOrThrow();
  const seed = vault.blind(`enrolment ${caller.sessionId} ${JSON.stringify(login)}`);
  return base32(Buffer.from(seed, "base64url").subarray(0, SECRET_BYTES));
}

export const viewEnrolment = loginOperation({
  name: "settings.enrol-authenticator.form",
  skip: OWN_SETTINGS,
  reads: true,
  sensitive: true,
  input: z.object({}),
  async run(context) {
    const { caller } = context;
    const secret = await offeredSecret(context, caller);
    const link = generateURI({ issuer: "Counterfoil", label: caller.email, secret });
    return {
      secret,
      link,
      qr: await qrCodeOf(link),
      replacing: caller.secondFactor === "authenticator",
    };
  },
});

export const enrolAuthenticator = loginOperation({
  name: "settings.enrol-authenticator",
  skip: OWN_SETTINGS,
  sensitive: true,
  input: z.object({ code: typedCode }),
  async run(context): Promise<{ recoveryCodes: string[] }> {
    const { db, now, vault, input, caller, audit } = context;
    const { secondFactor: before } = await lockOwnLogin(context, caller);
    const secret = await offeredSecret(context, caller);
    const authenticatorStep = await timeStepOf(secret, input.code, now, null);
    if (authenticatorStep === null)
      throw new Refusal(
        "wrong-code",
        "That code is not right. Check that the phone's clock is correct, and try the next one.",
        "code",
      );

    await db
      .updateTable("logins")
      .set({
        secondFactor: "authenticator",
        sealedAuthenticator: vault.seal(authenticatorLabel(caller.id), secret),
      })
      .set({ authenticatorStep, factorChangedAt: now, factorResetAt: null })
      .where("id", "=", caller.id)
      .execute();
    await db
      .updateTable("sessions")
      .set({ factor: caller.byPasskey ? "passkey" : "authenticator" })
      .where("id", "=", caller.sessionId)
      .execute();
    await endAllSessions(context, caller.id, caller.sessionId);
    await mailSecurityNotice(
      context,
      caller.email,
      "An authenticator app was set up",
      "From now on you sign in with its codes, and your other sessions have ended.",
    );
    audit({ before, after: "authenticator" });
    return { recoveryCodes: await issueRecoveryCodes(context, caller.id) };
  },
});

/** An SVG path with one unit square for each dark module. */
async function qrCodeOf(content: string): Promise<{ size: number; path: string }> {
  const { size, data } = (await import("qrcode")).default.create(content).modules;
  const path = [...data].map((dark, index) =>
    dark ? `M${index % size} ${Math.floor(index / size)}h1v1h-1z` : "",
  );
  return { size, path: path.join("") };
}

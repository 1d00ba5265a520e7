import type { PublicKeyCredentialRequestOptionsJSON } from "@simplewebauthn/server";
import { z } from "zod";
import { originOf } from "~/access/caller/networks.server";
import { spend } from "~/access/caller/rate-limit.server";
import type { Context } from "~/access/model/context";
import { FailedAttempt } from "~/access/model/problems";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { checkbox } from "~/values/text";
import { admit } from "../admit.server";
import { LIMITS } from "../limits";
import { findLogin, type Login, lockAddress } from "../logins.server";
import {
  type Credentials,
  endSession,
  greetBrowser,
  proveSession,
  startSession,
} from "../sessions.server";
import { answering, CHALLENGE_MS, newChallenge, type Purpose } from "./challenges.server";
import {
  base64url,
  credentialField,
  credentialsOf,
  relyingParty,
  userHandleOf,
  webAuthn,
} from "./passkeys.server";

const OWN_SESSION = "It concerns the caller's own session.";
const AS_PROOF = { proof: "This is the proof.", viewing: OWN_SESSION, permit: OWN_SESSION };

const assertion = credentialField(
  z.object({
    clientDataJSON: base64url,
    authenticatorData: base64url,
    signature: base64url,
    userHandle: base64url.nullish().transform((handle) => handle || undefined),
  }),
);

function requestOptions(context: Context, purpose: Purpose): PublicKeyCredentialRequestOptionsJSON {
  return {
    challenge: newChallenge(context, purpose),
    rpId: relyingParty(context.site).id,
    userVerification: "required",
    timeout: CHALLENGE_MS,
  };
}

/** It names no passkey, so it tells a stranger nothing. The device offers those that it has. */
export const askForPasskey = loginOperation({
  name: "login.sign-in-with-passkey.form",
  skip: openToAnyone("This is how a caller comes to be known."),
  reads: true,
  input: z.object({}),
  run: async (context) => ({ options: requestOptions(context, "sign-in") }),
});

export const signInWithPasskey = loginOperation({
  name: "login.sign-in-with-passkey",
  skip: openToAnyone("This is how a caller comes to be known."),
  input: z.object({ credential: assertion, remember: checkbox }),
  async run(context): Promise<Credentials> {
    const { input, caller } = context;
    const login = await ownerOf(context, input.credential, "sign-in");
    await admit(context, login);
    if (caller) await endSession(context, caller.sessionId);
    const { token, remember } = await startSession(context, login.id, {
      remember: input.remember,
      passed: "passkey",
    });
    return { session: { token, remember }, browserToken: await greetBrowser(context, login) };
  },
});

export const askForOwnPasskey = loginOperation({
  name: "login.prove-with-passkey.form",
  skip: AS_PROOF,
  reads: true,
  input: z.object({}),
  run: async (context) => ({
    options: {
      ...requestOptions(context, `prove ${context.caller.sessionId}`),
      allowCredentials: await credentialsOf(context.db, context.caller.id),
    },
  }),
});

/** In place of a code: after the password, after a while away, or as recent proof. */
export const proveWithPasskey = loginOperation({
  name: "login.prove-with-passkey",
  skip: AS_PROOF,
  input: z.object({ credential: assertion }),
  async run(context): Promise<Credentials> {
    const { input, caller } = context;
    await admit(
      context,
      await ownerOf(context, input.credential, `prove ${caller.sessionId}`, caller.id),
    );
    return proveSession(context, caller, "passkey");
  },
});

/** The login whose passkey has signed a fresh challenge, locked. With `onlyId`, no other will do. */
async function ownerOf(
  context: Context,
  response: z.output<typeof assertion>,
  purpose: Purpose,
  onlyId?: string,
): Promise<Login> {
  const { db, now, site, client, audit } = context;
  const find = () =>
    db
      .selectFrom("passkeys")
      .innerJoin("logins", "logins.id", "passkeys.loginId")
      .select(["passkeys.id", "passkeys.name", "loginId", "email", "publicKey", "counter"])
      .where((eb) => eb.and({ credentialId: response.id, loginId: onlyId }))
      .where("removedAt", "is", null)
      .executeTakeFirst();
  const address = (await find())?.email;
  if (address) await lockAddress(db, address);
  // Read again under the lock, since it may have been removed or used meanwhile.
  const passkey = await find();
  const login = passkey && (await findLogin(db, passkey.email));
  if (login) audit.actor(login);

  // A device that was told which passkeys will do need not say whose it is.
  const handle = response.response.userHandle ?? (onlyId && userHandleOf(onlyId));
  const { id: expectedRPID, origins: expectedOrigin } = relyingParty(site);
  const { verifyAuthenticationResponse } = await webAuthn();
  const verified =
    passkey &&
    handle === userHandleOf(passkey.loginId) &&
    (await answering(
      context,
      purpose,
      response.response.clientDataJSON,
      async (expectedChallenge) => {
        const { verified: isSigned, authenticationInfo } = await verifyAuthenticationResponse({
          response,
          expectedChallenge,
          expectedOrigin,
          expectedRPID,
          requireUserVerification: true,
          credential: {
            id: response.id,
            publicKey: new Uint8Array(passkey.publicKey),
            counter: Number(passkey.counter),
          },
        });
        return isSigned ? authenticationInfo : null;
      },
    ));
  if (!passkey || !login || !verified) {
    // A signature cannot be guessed, so others' failures on this network never stop a right one.
    await spend(context, LIMITS.failuresFromNetwork, originOf(client.networkAddress));
    throw new FailedAttempt(
      "wrong-passkey",
      "That passkey was not accepted. It may have been removed, or belong to another login. Try again, or use another way.",
    );
  }

  await db
    .updateTable("passkeys")
    .set({ counter: BigInt(verified.newCounter), lastUsedAt: now })
    .where("id", "=", passkey.id)
    .execute();
  audit({ passkey: passkey.name });
  return login;
}

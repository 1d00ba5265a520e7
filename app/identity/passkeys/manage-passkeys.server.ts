import type { PublicKeyCredentialCreationOptionsJSON } from "@simplewebauthn/server";
import { z } from "zod";
import { shortfallAt } from "~/access/checks/policy";
import { NotFound, Refusal } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import { exempt } from "~/access/references/declare";
import { nameOf } from "~/values/text";
import { describeBrowser } from "../browser-name";
import { mailSecurityNotice } from "../security-notice.server";
import { lockOwnLogin, OWN_SETTINGS } from "../settings/own-login.server";
import { answering, CHALLENGE_MS, newChallenge } from "./challenges.server";
import {
  base64url,
  credentialField,
  credentialsOf,
  relyingParty,
  userHandleOf,
  webAuthn,
} from "./passkeys.server";

const MOST_PASSKEYS = 20;
// EdDSA, ES256 and RS256, by their COSE numbers.
const ALGORITHMS = [-8, -7, -257];

const passkeyName = nameOf(60, "Name it after its device, such as Work laptop.");
const passkeyId = exempt(z.uuid(), "It is looked for only among the caller's own.");

export const listPasskeys = loginOperation({
  name: "settings.list-passkeys",
  skip: OWN_SETTINGS,
  reads: true,
  input: z.object({}),
  run: async ({ db, caller }) => ({
    provedRecently: caller.provedRecently,
    passkeys: await db
      .selectFrom("passkeys")
      .select(["id", "name", "createdAt", "lastUsedAt"])
      .where("loginId", "=", caller.id)
      .orderBy("createdAt")
      .execute(),
  }),
});

export const offerPasskey = loginOperation({
  name: "settings.add-passkey.form",
  skip: OWN_SETTINGS,
  reads: true,
  input: z.object({}),
  async run(context): Promise<{ options: PublicKeyCredentialCreationOptionsJSON }> {
    const { db, site, caller } = context;
    return {
      options: {
        challenge: newChallenge(context, `add ${caller.sessionId}`),
        rp: { id: relyingParty(site).id, name: "Counterfoil" },
        user: { id: userHandleOf(caller.id), name: caller.email, displayName: caller.name },
        pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: "public-key", alg })),
        excludeCredentials: await credentialsOf(db, caller.id),
        authenticatorSelection: {
          residentKey: "required",
          requireResidentKey: true,
          userVerification: "required",
        },
        attestation: "none",
        timeout: CHALLENGE_MS,
      },
    };
  },
});

/** The library would fetch the addresses that a certificate names, and we ask for none. */
async function carriesNoCertificate(attestationObject: string): Promise<boolean> {
  const { decodeAttestationObject } = await import("@simplewebauthn/server/helpers");
  const attestation = decodeAttestationObject(
    new Uint8Array(Buffer.from(attestationObject, "base64url")),
  );
  return (
    ["none", "packed"].includes(attestation.get("fmt")) && !attestation.get("attStmt").get("x5c")
  );
}

export const addPasskey = loginOperation({
  name: "settings.add-passkey",
  skip: OWN_SETTINGS,
  sensitive: true,
  input: z.object({
    name: passkeyName.optional(),
    credential: credentialField(
      z.object({ clientDataJSON: base64url, attestationObject: base64url }),
    ),
  }),
  async run(context): Promise<void> {
    const { db, now, site, client, input, caller, audit } = context;
    const { credential: response, name = describeBrowser(client.userAgent ?? "") } = input;
    await lockOwnLogin(context, caller);
    if ((await credentialsOf(db, caller.id)).length >= MOST_PASSKEYS)
      throw new Refusal(
        "too-many-passkeys",
        `A login has at most ${MOST_PASSKEYS} passkeys. Remove one first.`,
      );

    const { clientDataJSON, attestationObject } = response.response;
    const { id: expectedRPID, origins: expectedOrigin } = relyingParty(site);
    const { verifyRegistrationResponse } = await webAuthn();
    const made = await answering(
      context,
      `add ${caller.sessionId}`,
      clientDataJSON,
      async (expectedChallenge) => {
        if (!(await carriesNoCertificate(attestationObject))) return null;
        const { registrationInfo } = await verifyRegistrationResponse({
          response,
          expectedChallenge,
          expectedOrigin,
          expectedRPID,
          requireUserVerification: true,
          supportedAlgorithmIDs: ALGORITHMS,
        });
        return registrationInfo?.credential.id === response.id ? registrationInfo.credential : null;
      },
    );
    const added =
      made &&
      (await db
        .insertInto("passkeys")
        .values({
          loginId: caller.id,
          credentialId: made.id,
          publicKey: Buffer.from(made.publicKey),
          counter: BigInt(made.counter),
          name,
          createdAt: now,
        })
        .onConflict((conflict) => conflict.doNothing())
        .returning("id")
        .executeTakeFirst());
    if (!added) {
      throw new Refusal(
        "passkey-refused",
        "This passkey could not be added. It must be new, and be unlocked by a PIN, a fingerprint or a face. Try again.",
      );
    }

    await db
      .updateTable("sessions")
      .set({ factor: "passkey" })
      .where("id", "=", caller.sessionId)
      .execute();
    await mailSecurityNotice(
      context,
      caller.email,
      "A passkey was added",
      `“${name}” now signs you in, with no password or code. Changing your password does not remove it.`,
    );
    audit({ passkey: name });
  },
});

export const renamePasskey = loginOperation({
  name: "settings.rename-passkey",
  skip: OWN_SETTINGS,
  input: z.object({ passkeyId, name: passkeyName }),
  async run({ db, input, caller, audit }): Promise<void> {
    const renamed = await db
      .updateTable("passkeys")
      .set({ name: input.name })
      .where((eb) => eb.and({ id: input.passkeyId, loginId: caller.id }))
      .returning("id")
      .executeTakeFirst();
    if (!renamed) throw new NotFound();
    audit({ passkey: input.name });
  },
});

export const removePasskey = loginOperation({
  name: "settings.remove-passkey",
  skip: OWN_SETTINGS,
  sensitive: true,
  input: z.object({ passkeyId }),
  async run(context): Promise<void> {
    const { db, now, input, caller, audit, review } = context;
    await lockOwnLogin(context, caller);
    const removed = await db
      .deleteFrom("passkeys")
      .where((eb) => eb.and({ id: input.passkeyId, loginId: caller.id }))
      .returning("name")
      .executeTakeFirst();
    if (!removed) throw new NotFound();

    const wasLast = (await credentialsOf(db, caller.id)).length === 0;
    const lost = caller.banks.filter(
      (bank) => wasLast && shortfallAt({ ...caller, byPasskey: false }, bank, now),
    );
    review({
      title: "Remove this passkey?",
      facts: [["Passkey", removed.name]],
      warnings: [
        "Your other sessions that began with a passkey end too.",
        ...lost.map(
          ({ name }) =>
            `It is your last, so you could do nothing at ${name} until you add another.`,
        ),
      ],
      confirmLabel: "Remove passkey",
      destructive: true,
    });

    // Which passkey a session began with is not kept, and the lost device may hold one.
    await db
      .deleteFrom("sessions")
      .where((eb) => eb.and({ loginId: caller.id, factor: "passkey" }))
      .where("id", "<>", caller.sessionId)
      .execute();
    if (wasLast)
      await db
        .updateTable("sessions")
        .set({ factor: caller.secondFactor })
        .where("id", "=", caller.sessionId)
        .execute();
    await mailSecurityNotice(
      context,
      caller.email,
      "A passkey was removed",
      `“${removed.name}” no longer signs you in.`,
    );
    audit({ passkey: removed.name });
  },
});

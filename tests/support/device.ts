import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";
import { addPasskey, offerPasskey } from "~/identity/passkeys/manage-passkeys.server";
import {
  askForOwnPasskey,
  askForPasskey,
  proveWithPasskey,
  signInWithPasskey,
} from "~/identity/passkeys/use-passkey.server";
import { PUBLIC_URL } from "./world";

// The bits of authenticator data, from section 6.1 of Web Authentication.
const [PRESENT, VERIFIED, CARRIES_KEY] = [0x01, 0x04, 0x40];

const sha256 = (data) => createHash("sha256").update(data).digest();
const text = (bytes) => Buffer.from(bytes).toString("base64url");

/** An authenticator with one ES256 passkey. Each answer's `faults` say how it is to misbehave. */
export class Device {
  id = randomBytes(16);
  #keys = generateKeyPairSync("ec", { namedCurve: "P-256" });

  create({ challenge, rp, user }, faults = {}) {
    this.userHandle = user.id;
    const { x, y } = this.#keys.publicKey.export({ format: "jwk" });
    const point = [x, y].map((part, index) => [-2 - index, Buffer.from(part, "base64url")]);
    const key = isoCBOR.encode(new Map([[1, 2], [3, -7], [-1, 1], ...point]));
    const head = this.#data(rp.id, faults, CARRIES_KEY);
    const authData = Buffer.concat([head, Buffer.alloc(16), Buffer.of(0, 16), this.id, key]);
    const { fmt = "none", attStmt = {} } = faults;
    const attestation = { fmt, attStmt: new Map(Object.entries(attStmt)), authData };
    return this.#field({
      clientDataJSON: text(clientData("create", challenge, faults)),
      attestationObject: text(isoCBOR.encode(new Map(Object.entries(attestation)))),
    });
  }

  get({ challenge, rpId }, faults = {}) {
    const [data, client] = [this.#data(rpId, faults), clientData("get", challenge, faults)];
    const signer = (faults.signer ?? this).#keys.privateKey;
    return this.#field({
      clientDataJSON: text(client),
      authenticatorData: text(data),
      signature: text(sign("sha256", Buffer.concat([data, sha256(client)]), signer)),
      userHandle: faults.userHandle ?? this.userHandle,
    });
  }

  async signIn(person, faults) {
    const { options } = await person.do(askForPasskey);
    await person.do(signInWithPasskey, this.get(options, faults));
    return person;
  }

  async prove(person, faults) {
    const { options } = await person.do(askForOwnPasskey);
    await person.do(proveWithPasskey, this.get(options, faults));
  }

  #data(usualId, { rpId = usualId, verified = true, counter = 0 }, flags = 0) {
    const bits = flags | PRESENT | (verified ? VERIFIED : 0);
    return Buffer.concat([sha256(rpId), Buffer.of(bits, 0, 0, 0, counter)]);
  }

  #field(response) {
    const id = text(this.id);
    return { credential: JSON.stringify({ id, rawId: id, type: "public-key", response }) };
  }
}

function clientData(type, challenge, { origin = PUBLIC_URL, crossOrigin }) {
  return JSON.stringify({ type: `webauthn.${type}`, challenge, origin, crossOrigin });
}

/** Adds a passkey to a signed-in person's login, and returns the device that holds it. */
export async function addDevice(person, faults) {
  const device = new Device();
  const { options } = await person.do(offerPasskey);
  await person.do(addPasskey, { name: "Phone", ...device.create(options, faults) });
  return device;
}

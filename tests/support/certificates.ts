import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

// Node reads certificates but cannot write them. This much of RFC 5280 spares the tests a
// dependency on OpenSSL's command, and the repository a private key.
const hex = (text) => Buffer.from(text, "hex");

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size =
    length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts) => der(0x30, ...parts);
const named = (text) => sequence(der(0x31, sequence(hex("0603550403"), der(0x0c, text))));
const newYear = (year) => der(0x18, `${year}0101000000Z`);
const extension = (id, value) => der(0xa3, sequence(sequence(hex(id), der(0x04, value))));

const ED25519 = hex("300506032b6570");
const VERSION_3 = hex("a003020102");
const SERIAL = hex("020101");
const IS_AUTHORITY = extension("0603551d13", hex("30030101ff"));
const forAddress = (ip) => extension("0603551d11", sequence(der(0x87, ip.split(".").map(Number))));

/** A private certificate authority. `pem` is what a client must be given in order to trust it. */
export class Authority {
  #keys = generateKeyPairSync("ed25519");
  pem = this.#sign("Test authority", this.#keys.publicKey, IS_AUTHORITY, 2999);

  /** The `key` and `cert` of a server. */
  issue({ address = "127.0.0.1", until = 2999 } = {}) {
    const { publicKey, privateKey } = generateKeyPairSync("ed25519");
    return {
      key: privateKey.export({ type: "pkcs8", format: "pem" }),
      cert: this.#sign("Test server", publicKey, forAddress(address), until),
    };
  }

  #sign(subject, publicKey, extensions, until) {
    const content = sequence(
      VERSION_3,
      SERIAL,
      ED25519,
      named("Test authority"),
      sequence(newYear(2000), newYear(until)),
      named(subject),
      publicKey.export({ type: "spki", format: "der" }),
      extensions,
    );
    const signature = der(0x03, [0], sign(null, content, this.#keys.privateKey));
    return new X509Certificate(sequence(content, ED25519, signature)).toString();
  }
}

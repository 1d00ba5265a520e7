import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  hkdfSync,
  randomBytes,
} from "node:crypto";
import type { Vault } from "../model/runtime";

const FORMAT = "v1";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function createVault(secretKey: string): Vault {
  const derive = (use: string): Buffer =>
    Buffer.from(hkdfSync("sha256", secretKey, "counterfoil", use, 32));
  const sealingKey = derive("seal");
  const blindingKey = derive("blind");

  return {
    seal(label, text) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv("aes-256-gcm", sealingKey, nonce).setAAD(Buffer.from(label));
      const body = Buffer.concat([cipher.update(text), cipher.final()]);
      return `${FORMAT}.${Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64url")}`;
    },
    open(label, sealed) {
      if (!sealed.startsWith(`${FORMAT}.`)) return null;
      const bytes = Buffer.from(sealed.slice(FORMAT.length + 1), "base64url");
      try {
        const decipher = createDecipheriv(
          "aes-256-gcm",
          sealingKey,
          bytes.subarray(0, NONCE_BYTES),
          {
            authTagLength: TAG_BYTES,
          },
        );
        decipher.setAAD(Buffer.from(label));
        decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
        const body = bytes.subarray(NONCE_BYTES + TAG_BYTES);
        return Buffer.concat([decipher.update(body), decipher.final()]).toString();
      } catch {
        return null;
      }
    },
    blind: (text) => createHmac("sha256", blindingKey).update(text).digest("base64url"),
  };
}

/** 256 random bits. Only a token's `digest` is ever stored. */
export function newToken(): string {
  return randomBytes(32).toString("base64url");
}

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url");
}

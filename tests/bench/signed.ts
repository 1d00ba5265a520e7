import { createHash, createHmac, randomUUID } from "node:crypto";
import { send } from "./load";

export function postSigned({ keyId, secret }, url, fields, expected = 201) {
  const body = JSON.stringify(fields);
  const headers = {
    "content-digest": `sha-256=:${createHash("sha256").update(body).digest("base64")}:`,
    "idempotency-key": randomUUID(),
  };
  const created = Math.floor(Date.now() / 1000);
  const parameters = `("@method" "@target-uri" "content-digest" "idempotency-key");created=${created};keyid="${keyId}";nonce="${randomUUID()}"`;
  const parts = {
    "@method": "POST",
    "@target-uri": url,
    ...headers,
    "@signature-params": parameters,
  };
  const signed = Object.entries(parts).map(([name, value]) => `"${name}": ${value}`);
  headers["signature-input"] = `sig=${parameters}`;
  headers.signature = `sig=:${createHmac("sha256", secret).update(signed.join("\n")).digest("base64")}:`;
  return send(url, expected, { method: "POST", headers, body });
}

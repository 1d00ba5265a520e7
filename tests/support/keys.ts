import { createHash, createHmac, randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { createKey } from "~/api/keys/create-key.server";
import { answerApi } from "~/web/api.server";
import { PUBLIC_URL } from "./world";

export const WEBSITE = "https://www.bank.example";

/** A new key, with a client that uses it. By default a site key with the Staff role. */
export async function newKey(owner, fields = {}) {
  const form = { name: "Test key", kind: "site", permissions: "staff", ...fields };
  return new ApiClient(owner.world, { kind: form.kind, ...(await owner.do(createKey, form)) });
}

export const newServiceKey = (owner, permissions = "account.deposit") =>
  newKey(owner, { kind: "service", permissions });

export const newPublicKey = (owner) => newKey(owner, { kind: "public", origins: WEBSITE });

/** A program that calls the API. It signs by RFC 9421's text, with none of the server's code. */
export class ApiClient {
  constructor(world, { kind, keyId, secret, publicUrl = PUBLIC_URL }) {
    Object.assign(this, { world, kind, keyId, secret, publicUrl });
  }

  get(path, options) {
    return this.send(this.prepare("GET", path, undefined, options));
  }

  post(path, body, options) {
    return this.send(this.prepare("POST", path, body, options));
  }

  deposit(accountId, amount = "1.00", options = {}) {
    return this.post(`/accounts/${accountId}/deposits`, { amount }, options);
  }

  send(request, networkAddress) {
    return answerTo(this.world, request, networkAddress);
  }

  /** A request with its proof, which a test may still tamper with. */
  prepare(method, path, fields, { idempotencyKey = randomUUID(), headers, ...signing } = {}) {
    const url = `${this.publicUrl}/api/v1${path}`;
    const body = typeof fields === "object" ? JSON.stringify(fields) : fields;
    const request = { method, url, body, headers: { ...headers } };
    if (method !== "GET" && idempotencyKey) request.headers["idempotency-key"] = idempotencyKey;

    if (this.kind === "site") this.#sign(request, signing);
    if (this.kind === "service") request.headers.authorization = `Bearer ${this.secret}`;
    if (this.kind === "public") {
      request.url += `?key=${this.keyId}`;
      request.headers = { origin: WEBSITE, ...request.headers };
    }
    return request;
  }

  #sign({ method, url, body, headers }, { at = this.world.now, leaveOut }) {
    if (body !== undefined) headers["content-digest"] = digestOf(body);
    const covered = Object.entries({
      "@method": method,
      "@target-uri": url,
      "content-digest": headers["content-digest"],
      "idempotency-key": headers["idempotency-key"],
    }).filter(([name, value]) => value && name !== leaveOut);
    const parameters = Object.entries({
      created: Math.floor(at.getTime() / 1000),
      keyid: `"${this.keyId}"`,
      nonce: `"${randomUUID()}"`,
    }).filter(([name]) => name !== leaveOut);

    const names = covered.map(([name]) => `"${name}"`).join(" ");
    const input = [`(${names})`, ...parameters.map((pair) => pair.join("="))].join(";");
    const base = [...covered, ["@signature-params", input]]
      .map(([name, value]) => `"${name}": ${value}`)
      .join("\n");
    headers["signature-input"] = `sig=${input}`;
    headers.signature = `sig=:${createHmac("sha256", this.secret).update(base).digest("base64")}:`;
  }
}

export const digestOf = (body) => `sha-256=:${createHash("sha256").update(body).digest("base64")}:`;

/** Hands a request to the API, under the world's clock. `verdict` is the status and code. */
export async function answerTo(world, { url, ...init }, networkAddress = "198.51.100.1") {
  const request = new Request(url, init);
  const { pathname, search } = new URL(url);
  const answer = await answerApi(
    {
      method: request.method,
      target: pathname + search,
      headers: Object.fromEntries(request.headers),
      body: request.body ?? [],
    },
    {
      runtime: world.runtime,
      requestId: randomUUID(),
      networkAddress,
      origin: request.headers.get("Origin") ?? undefined,
      log: world.faultLog ?? {
        error({ err }) {
          throw err;
        },
      },
    },
  );

  const { status } = answer;
  const headers = new Headers(answer.headers);
  const text = await textOf(Readable.from(answer.body));
  const body = headers.get("Content-Type").includes("json") ? JSON.parse(text) : text;
  return { status, headers, body, verdict: `${status} ${body.code ?? ""}`.trim() };
}

/** The token of the last upload link that a person was mailed. */
export async function uploadToken(person) {
  const links = (await person.mail()).map(({ text }) => /\/upload\/[\w-]+\/([\w-]+)/.exec(text));
  return links.findLast(Boolean)[1];
}

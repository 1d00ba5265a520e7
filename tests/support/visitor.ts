import { randomBytes, randomUUID } from "node:crypto";
import { codeIn, tokenIn } from "./smtp";

export const PASSWORD = "plum tractor violin meadow";

export const unique = () => randomBytes(4).toString("hex");

/** Somebody who uses the portal over plain HTTP, with their own cookies, address and network. */
export class Visitor {
  cookies = new Map();
  network = `2001:db8:${unique().replace(/^.{4}/, "$&:")}::1`;

  constructor(
    public portal,
    public email = `person-${unique()}@people.example`,
  ) {}

  get cookieHeader() {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  /** Follows no redirect. The body has been read, and is the answer's `bytes` and `text`. */
  async request(path, { headers, ...options } = {}) {
    const response = await fetch(this.portal.url + path, {
      redirect: "manual",
      headers: {
        Cookie: this.cookieHeader,
        "X-Forwarded-For": this.network,
        ...headers,
      },
      ...options,
    });
    for (const cookie of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie);
      if (cookie.includes("Max-Age=0")) this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
    const bytes = Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: response.headers, bytes, text: bytes.toString() };
  }

  get(path, headers) {
    return this.request(path, { headers });
  }

  /** Posts a form, with its review confirmed. */
  post(path, fields = {}, headers = {}) {
    const body = new URLSearchParams({ idempotencyKey: randomUUID(), confirm: "yes", ...fields });
    return this.request(path, { method: "POST", body, headers });
  }

  upload(path, file, fields = {}) {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) body.set(name, value);
    body.set("file", file);
    return this.request(path, { method: "POST", body });
  }

  /** Posts a form that must succeed, and returns the address that it leads to. */
  async submit(path, fields) {
    const { status, headers, text } = await this.post(path, fields);
    if (status === 302) return headers.get("Location");
    throw new Error(`${path} answered ${status}: ${/"problem":.*?}/.exec(text) ?? text}`);
  }

  /** The path of the link in the next mail. */
  async nextLink(subject) {
    return `/password/${tokenIn(await this.portal.mail.next(this.email, subject))}`;
  }

  async nextCode() {
    return codeIn(await this.portal.mail.next(this.email, /sign-in code/));
  }

  async askToSignUp(bankName = `Bank ${unique()}`) {
    const usual = { address: "1 Test Street", currency: "USD", timeZone: "UTC" };
    await this.submit("/signup", { ...usual, bankName, name: "Olive Owner", email: this.email });
    return this;
  }

  async choosePassword() {
    await this.submit(await this.nextLink(), { password: PASSWORD, confirmPassword: PASSWORD });
    return this;
  }

  /** Becomes the signed-in owner of an empty bank. */
  async signUp(bankName) {
    await this.askToSignUp(bankName);
    return this.choosePassword();
  }

  async signIn(password = PASSWORD) {
    await this.submit("/login", { email: this.email, password });
    await this.submit("/login/code", { code: await this.nextCode() });
    return this;
  }
}

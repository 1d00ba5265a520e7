import { expect, test } from "vitest";
import { usePortal } from "../support/use-portal";
import { PASSWORD } from "../support/visitor";

const portal = usePortal({ PUBLIC_URL: "https://portal.example" });
const policyOf = ({ headers }) => headers.get("Content-Security-Policy");
const nonceOf = (answer) => /'nonce-([^']+)'/.exec(policyOf(answer))[1];

test.each(["/login", "/nowhere"])(
  "each script of %s carries that answer's own nonce",
  async (path) => {
    const answer = await portal.visitor().get(path);
    const scripts = answer.text.match(/<script[^>]*>/g);
    for (const script of scripts) expect(script).toContain(`nonce="${nonceOf(answer)}"`);
    expect(policyOf(answer)).not.toContain("unsafe");
    expect(nonceOf(await portal.visitor().get(path))).not.toBe(nonceOf(answer));
  },
);

test("no private page, nor its data, may be stored", async () => {
  const owner = await portal.visitor().signUp();
  for (const path of ["/accounts", "/accounts?_data=routes/accounts._index", "/home", "/nowhere"])
    expect((await owner.get(path)).headers.get("Cache-Control"), path).toBe("no-store");
});

test("assets are compressed, and cached for good", async () => {
  const visitor = portal.visitor();
  const { text } = await visitor.get("/login");
  for (const pattern of [/\/assets\/[\w-]+\.css/, /\/assets\/entry\.client[\w-]+\.js/]) {
    const { headers } = await visitor.get(pattern.exec(text)[0], { "Accept-Encoding": "gzip" });
    expect(headers.get("Content-Encoding")).toBe("gzip");
    expect(headers.get("Cache-Control")).toBe("public, max-age=31536000, immutable");
  }
});

test("a missing asset is not cached", async () => {
  const { status, headers } = await portal.visitor().get("/assets/gone.js");
  expect([status, headers.get("Cache-Control")]).toEqual([404, "no-store"]);
});

test("under https, the session cookie is secure, bound to the host and hidden from scripts", async () => {
  const { email } = await portal.visitor().signUp();
  const { headers } = await portal.visitor().post("/login", { email, password: PASSWORD });
  const [cookie, ...flags] = headers.getSetCookie()[0].split("; ");
  expect(cookie).toMatch(/^__Host-session=/);
  expect(flags.sort()).toEqual(["HttpOnly", "Path=/", "SameSite=Lax", "Secure"]);
  expect(headers.get("Strict-Transport-Security")).toContain("max-age=");
});

test("mailed links lead to PUBLIC_URL, whatever name the request came by", async () => {
  const { email } = await portal.visitor().askToSignUp();
  expect((await portal.mail.next(email)).text).toContain("https://portal.example/password/");
});

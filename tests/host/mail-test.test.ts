import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { mailTest } from "~/host/mail-test";
import { readSettings } from "~/host/settings";
import { Authority } from "../support/certificates";
import { run } from "../support/command";
import { SmtpListener } from "../support/smtp";

const RECIPIENT = "host@people.example";
// It leads to the same listener as 127.0.0.1.
const NOT_LOOPBACK = "0.0.0.0";
const authority = new Authority();

/** What mail-test says of a failure. It needs no process of its own to say it. */
const failureWith = (SMTP_URL) =>
  mailTest(readSettings({ SMTP_URL }), RECIPIENT).then(
    () => "It was sent.",
    ({ message }) => message,
  );

/** Node reads NODE_EXTRA_CA_CERTS only as it starts, so this does need one. */
function runTrustingAuthority(SMTP_URL) {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-authority-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const NODE_EXTRA_CA_CERTS = join(folder, "authority.pem");
  writeFileSync(NODE_EXTRA_CA_CERTS, authority.pem);
  return run(["mail-test", RECIPIENT], { SMTP_URL, NODE_EXTRA_CA_CERTS });
}

async function listener(options) {
  const smtp = await new SmtpListener(options).start();
  onTestFinished(() => smtp.stop());
  return smtp;
}

test("mail-test explains a server that cannot be reached", async () => {
  const smtp = await new SmtpListener().start();
  await smtp.stop();
  expect(await failureWith(smtp.url)).toContain("could not be reached");
});

test("mail-test explains TLS to a server that has none", async () => {
  const { url } = await listener();
  expect(await failureWith(url.replace("smtp", "smtps"))).toContain("TLS could not be started");
});

test("a server that is not named as loopback gets no plain text", async () => {
  const smtp = await listener();
  const url = smtp.url.replace("127.0.0.1", NOT_LOOPBACK);
  expect(await failureWith(url)).toContain("TLS could not be started");
  expect(smtp.messages).toEqual([]);
});

test("mail-test explains a refused login, and keeps the password to itself", async () => {
  const onAuth = (_login, _session, done) => done(new Error("No such user"));
  const { url } = await listener({ allowInsecureAuth: true, onAuth });
  const failure = await failureWith(url.replace("//", "//user:hunter2@"));
  expect(failure).toContain("refused the login");
  expect(failure).not.toContain("hunter2");
});

describe.for([
  ["implicit TLS", "smtps", { until: 2001 }, "certificate is out of date"],
  ["STARTTLS", "smtp", { address: "127.0.0.2" }, "certificate is not for the host"],
])("over %s", ([, scheme, flaw, explanation]) => {
  async function secureListener(details) {
    const logins = [];
    const smtp = await listener({
      ...authority.issue({ address: NOT_LOOPBACK, ...details }),
      secure: scheme === "smtps",
      disabledCommands: [],
      onAuth({ username, password }, _session, done) {
        logins.push([username, password]);
        done(null, { user: username });
      },
    });
    return { smtp, logins, url: `${scheme}://user:p%40ss@${NOT_LOOPBACK}:${smtp.port}` };
  }

  test("mail reaches a server whose private authority is trusted", async () => {
    const { smtp, logins, url } = await secureListener();

    expect((await runTrustingAuthority(url)).code).toBe(0);
    expect(smtp.to(RECIPIENT)).toMatchObject([{ secure: true }]);
    expect(logins).toEqual([["user", "p@ss"]]);
  });

  test("a server with an unknown authority is given neither the password nor the mail", async () => {
    const { smtp, logins, url } = await secureListener();

    expect(await failureWith(url)).toContain("certificate is not trusted");
    expect([...logins, ...smtp.messages]).toEqual([]);
  });

  test(`nor is one whose ${explanation}`, async () => {
    const { smtp, logins, url } = await secureListener(flaw);

    expect(await runTrustingAuthority(url)).toEqual({
      code: 1,
      output: expect.stringContaining(explanation),
    });
    expect([...logins, ...smtp.messages]).toEqual([]);
  });
});

test("a relay on loopback may offer STARTTLS with a certificate of its own making", async () => {
  const smtp = await listener({
    ...authority.issue({ address: "127.0.0.2" }),
    disabledCommands: [],
  });

  expect(await failureWith(smtp.url)).toBe("It was sent.");
  expect(smtp.to(RECIPIENT)).toMatchObject([{ secure: true }]);
});

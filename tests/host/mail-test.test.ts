import { expect, onTestFinished, test } from "vitest";
import { run } from "../support/command";
import { SmtpListener } from "../support/smtp";

const RECIPIENT = "host@people.example";
const mailTest = (SMTP_URL) => run(["mail-test", RECIPIENT], { SMTP_URL });
const failure = (cause) => ({ code: 1, output: expect.stringContaining(cause) });

async function listener(options) {
  const smtp = await new SmtpListener(options).start();
  onTestFinished(() => smtp.stop());
  return smtp;
}

test("mail-test sends one message", async () => {
  const smtp = await listener();
  expect((await mailTest(smtp.url)).code).toBe(0);
  expect(smtp.to(RECIPIENT)).toHaveLength(1);
});

test("mail-test explains a server that cannot be reached", async () => {
  const smtp = await new SmtpListener().start();
  await smtp.stop();
  expect(await mailTest(smtp.url)).toEqual(failure("could not be reached"));
});

test("mail-test explains TLS to a server that has none", async () => {
  const { url } = await listener();
  expect(await mailTest(url.replace("smtp", "smtps"))).toEqual(failure("TLS could not be started"));
});

test("mail-test explains a certificate that is not trusted", async () => {
  const { url } = await listener({ disabledCommands: [], logger: false });
  expect(await mailTest(url)).toEqual(failure("certificate is not trusted"));
});

test("mail-test explains a refused login, and keeps the password to itself", async () => {
  const onAuth = (_login, _session, done) => done(new Error("No such user"));
  const { url } = await listener({ allowInsecureAuth: true, onAuth });
  const result = await mailTest(url.replace("//", "//user:hunter2@"));
  expect(result).toEqual(failure("refused the login"));
  expect(result.output).not.toContain("hunter2");
});

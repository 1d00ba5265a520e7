import { once } from "node:events";
import { get } from "node:http";
import { expect, test } from "vitest";
import { readInMailbox } from "../support/local-mailbox";
import { usePortal } from "../support/use-portal";
import { PASSWORD } from "../support/visitor";

const portal = usePortal({ SMTP_URL: "" });

test("the start prints the mailbox's address", () => {
  expect(portal.command.output).toContain(portal.mailboxUrl);
});

test("mail arrives in the mailbox, and the pages that wait for it link there", async () => {
  const visitor = await portal.visitor().askToSignUp();
  const linkToMailbox = `href="${portal.mailboxUrl}"`;
  expect((await visitor.get("/check-mail")).text).toContain(linkToMailbox);

  const message = await readInMailbox(portal, visitor.email, "Finish opening your bank");
  const [link] = /\/password\/[\w-]+/.exec(message);
  await visitor.submit(link, { password: PASSWORD, confirmPassword: PASSWORD });
  const codePage = await visitor.submit("/login", { email: visitor.email, password: PASSWORD });
  expect((await visitor.get(codePage)).text).toContain(linkToMailbox);
});

test.each([
  ["localhost", 200],
  ["127.0.0.1", 200],
  ["other.example", 403],
  ["localhost.other.example", 403],
])("asked for as %s, the mailbox answers %i", async (host, status) => {
  const [response] = await once(get(portal.mailboxUrl, { headers: { host } }), "response");
  expect(response.resume().statusCode).toBe(status);
});

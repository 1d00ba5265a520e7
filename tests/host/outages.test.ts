import { expect, onTestFinished, test } from "vitest";
import { Relay } from "../support/relay";
import { setUpBank } from "../support/served-bank";
import { scratchPortal } from "../support/use-portal";

test("while the database is away the answer is 503, and the portal recovers by itself", async () => {
  const portal = await scratchPortal();
  const relay = await new Relay(new URL(portal.database.url)).start();
  onTestFinished(() => relay.stop());
  portal.settings.DATABASE_URL = relay.url;
  const { owner } = await setUpBank(await portal.start());

  await relay.stop();
  for (const answer of [await owner.get("/accounts"), await owner.post("/logout")]) {
    expect(answer.status).toBe(503);
    expect(answer.headers.get("Retry-After")).toBe("5");
    expect(answer.text).toContain("Back in a moment");
  }
  expect((await owner.get("/healthz")).status).toBe(200);
  expect((await owner.get("/readyz")).status).toBe(503);

  await relay.start();
  expect((await owner.get("/accounts")).status).toBe(200);
  expect((await owner.get("/readyz")).status).toBe(200);
});

test("with the mail server down accounts still open, and their mail arrives once it is back", async () => {
  const portal = await scratchPortal();
  const bank = await setUpBank(await portal.start());

  await portal.mail.stop();
  const account = await bank.open({ email: "casey@people.example" });
  expect((await bank.owner.get(account)).text).toContain("$100.00");
  await portal.command.printed("mail will be tried again");

  await portal.mail.start();
  expect((await portal.mail.next("casey@people.example")).subject).toBe(`Welcome to ${bank.name}`);
});

import { beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { deliverNext } from "~/outbox/mail/delivery.server";
import { smtpTransport } from "~/outbox/mail/transport.server";
import { startMailWorker } from "~/outbox/mail/worker.server";
import { changeRole } from "~/staff/change-role.server";
import { accountRow, openBank } from "../support/banks";
import { rolesOf, stageOf } from "../support/people";
import { linkIn, SmtpListener } from "../support/smtp";
import { query, rowsOf } from "../support/sql";
import { PUBLIC_URL, useWorld } from "../support/world";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});

/** Somebody whose welcome has been queued, and not yet sent. */
async function welcomed(by = bank, person = world.person()) {
  await by.open({ email: person.email });
  return person;
}

const queuedFor = ({ email }) => rowsOf(world, "mailQueue", { recipient: email });

describe("a message", () => {
  test("has a text part and an HTML part, with the same link to the public address", async () => {
    const [mail] = await (await welcomed()).mail();

    expect(mail.headers.get("content-type").value).toBe("multipart/alternative");
    expect(linkIn(mail).startsWith(`${PUBLIC_URL}/password/`)).toBe(true);
    expect(mail.html).toContain(`href="${linkIn(mail)}"`);
    expect(mail.text).not.toMatch(/<\w+/);
  });

  test.for([
    `<a href="//x.example">A & B</a>`,
    "Bcc: spy@people.example",
    "信用金庫 Crédit",
    "=?utf-8?q?Another=0D=0ABank?=",
  ])("keeps the bank's name %s as text", async (bankName) => {
    const person = await welcomed(await openBank(world, { bankName }));

    const [mail] = await person.mail();

    expect(mail.subject).toBe(`Welcome to ${bankName}`);
    expect(mail.text).toContain(bankName);
    expect(mail.html).not.toContain(`href="//x.example"`);
    expect(mail.recipients).toEqual([person.email]);
  });

  test("reaches an address with an apostrophe and a tag", async () => {
    const person = await welcomed(bank, world.person("pat.o'brien+bank@people.example"));

    expect(await person.mail()).toHaveLength(1);
  });

  test("is sent once by many workers, and then leaves the queue", async () => {
    const person = await welcomed();

    await Promise.all([world.deliverMail(), world.deliverMail()]);

    expect(await person.mail()).toHaveLength(1);
    expect(await queuedFor(person)).toEqual([]);
  });

  test("with a code overtakes mail that nobody is waiting for", async () => {
    const other = await welcomed();
    world.pass({ seconds: 1 });
    await world.person(bank.owner.email).givePassword();

    await deliverNext(world.runtime, world.transport, world.log);

    expect(world.smtp.messages.at(-1).subject).toMatch(/sign-in code/);
    expect(await other.mail()).toHaveLength(1);
  });

  test("is sent by the worker without being asked", async () => {
    onTestFinished(startMailWorker(world.runtime, world.transport, world.log));

    const { email } = await welcomed();

    expect((await world.smtp.next(email)).subject).toBe(`Welcome to ${bank.name}`);
  });
});

test("an operation that is rolled back sends nothing", async () => {
  const teller = await bank.hire("staff");
  const [{ id: roleId }] = await rolesOf(bank, teller);
  await query(world, "alter table audit_records add constraint broken check (false) not valid");
  onTestFinished(() => query(world, "alter table audit_records drop constraint broken"));

  // The audit record is written last, after the mail has been queued.
  await expect(bank.owner.do(changeRole, { roleId, role: "manager" })).rejects.toThrow("broken");

  expect(await teller.mail(/role/)).toEqual([]);
});

test.for([
  [550, "5.1.1", "is given up, and erased", { sealedMessage: null, abandonedAt: expect.any(Date) }],
  [451, "4.2.0", "waits to be tried again", { attempts: 1, abandonedAt: null }],
  [554, "5.7.1", "waits for the host to be let relay", { attempts: 1, abandonedAt: null }],
])("mail whose recipient is answered %i %s %s", async ([responseCode, status, , queued]) => {
  const onRcptTo = (_address, _session, done) =>
    done(Object.assign(new Error(`${status} No`), { responseCode }));
  const server = await new SmtpListener({ onRcptTo }).start();
  onTestFinished(() => server.stop());
  const transport = smtpTransport(new URL(server.url), { name: "", address: "a@portal.example" });
  const person = await welcomed();

  await deliverNext(world.runtime, transport, world.log);

  expect(await queuedFor(person)).toMatchObject([queued]);
});

describe("with the mail server down", () => {
  beforeEach(() => world.smtp.stop());

  test("accounts still open, and their mail arrives once it is back", async () => {
    const person = world.person();
    const accountId = await bank.open({ email: person.email });
    expect(await person.mail()).toEqual([]);
    expect((await accountRow(world, accountId)).status).toBe("active");

    await world.smtp.start();
    world.pass({ minutes: 1 });

    expect(await person.mail(/^Welcome/)).toHaveLength(1);
  });

  test("each wait is longer than the last, up to a bound, and none is cut short", async () => {
    const person = await welcomed();

    const waitsMs = [];
    for (let attempt = 1; attempt <= 10; attempt++) {
      await world.deliverMail();
      await world.deliverMail();
      const [{ attempts, nextAttemptAt }] = await queuedFor(person);
      expect(attempts).toBe(attempt);
      waitsMs.push(nextAttemptAt - world.now);
      world.now = nextAttemptAt;
    }
    await world.smtp.start();

    expect(waitsMs).toEqual(waitsMs.toSorted((one, other) => one - other));
    expect(waitsMs[1]).toBeGreaterThan(waitsMs[0]);
    expect(waitsMs.at(-1)).toBe(waitsMs.at(-2));
    expect(await person.mail()).toHaveLength(1);
  });

  test("nobody gets in without a code, and a code that has run out is never sent", async () => {
    const sentBefore = world.smtp.to(bank.owner.email).length;
    const person = await world.person(bank.owner.email).givePassword();
    await world.deliverMail();
    expect(await stageOf(person)).toBe("code-sent");

    world.pass({ minutes: 10 });
    await world.smtp.start();

    expect(await person.mail()).toHaveLength(sentBefore);
    expect(await queuedFor(person)).toMatchObject([{ sealedMessage: null }]);
  });
});

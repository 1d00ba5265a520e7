import { beforeEach, expect, onTestFinished, test } from "vitest";
import { deliverNext } from "~/outbox/mail/delivery.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { smtpTransport } from "~/outbox/mail/transport.server";
import { notice } from "~emails/notice";
import { SmtpListener } from "../support/smtp";
import { query, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

// Its words are those that blame a host.
const RECIPIENT = "sender@relay.example";

const world = useWorld();
beforeEach(async () => {
  await query(world, "delete from mail_queue");
  const letter = notice({ subject: "News", what: "Nobody is waiting for this." });
  await queueMail({ ...world.runtime, now: world.now, announce() {} }, RECIPIENT, letter);
});

/** Returns a function that tries the mail when it is next due, on a server that gives this reply. */
async function serverThatSays(reply, at = "recipient") {
  const refusal = () =>
    Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) });
  const server = await new SmtpListener(
    at === "recipient"
      ? { onRcptTo: (_address, _session, done) => done(refusal()) }
      : { onData: (stream, _session, done) => stream.resume().on("end", () => done(refusal())) },
  ).start();
  onTestFinished(() => server.stop());
  const transport = smtpTransport(new URL(server.url), { name: "", address: "b@portal.example" });

  return async () => {
    world.now = (await rowsOf(world, "mailQueue"))[0].nextAttemptAt;
    await deliverNext(world.runtime, transport, world.log);
    return (await rowsOf(world, "mailQueue"))[0];
  };
}

test.for([
  "550 relay not permitted",
  "550 Sender verify failed",
  "550 5.1.0 Sender address rejected",
  "550 5.1.1 <b@portal.example>: Sender address rejected: User unknown",
  "553 sorry, that domain isn't in my list of allowed rcpthosts",
  "550 Verification failed for <b@portal.example> Unrouteable address",
  "530 Authentication required",
])("after “%s” the mail goes within two minutes of the host's mending it", async (reply) => {
  const tryIt = await serverThatSays(reply);
  for (let attempt = 0; attempt < 9; attempt++) await tryIt();

  world.pass({ minutes: 2 });

  expect(await world.person(RECIPIENT).mail()).toHaveLength(1);
  world.smtp.messages = [];
});

test.for([
  "550 Administrative prohibition",
  "554 5.7.1 Recipient address rejected: Access denied",
  "552 5.2.2 Mailbox full",
  "554 Your IP [185.5.1.2] is listed",
  "550 Access denied from 10.5.1.1",
  "550 5.1.1.7 is not welcome",
  "550 5.2.1 The user is receiving mail at a rate that prevents more from being delivered",
  "550 5.1.1 <b@portal.example> User unknown",
  "450 4.1.1 User unknown",
])("“%s” does not plainly blame the recipient, so the mail is kept", async (reply) => {
  const tryIt = await serverThatSays(reply);

  expect(await tryIt()).toMatchObject({ abandonedAt: null, sealedMessage: expect.any(String) });
});

test.for([
  "550 No such user here",
  "550 Unrouteable address",
  "550 5.1.1 <sender@relay.example>: Recipient address rejected: User unknown in relay recipient table",
  "550 5.2.1 The account that you tried to reach is inactive",
  "550 sorry, no mailbox here by that name (#5.1.1)",
  "550 5.1.1 No such user, see https://relay.example/sender-help",
  "556 5.1.10 Domain does not accept mail",
])("“%s” blames the recipient, so the mail is given up", async (reply) => {
  const tryIt = await serverThatSays(reply);

  expect(await tryIt()).toMatchObject({ failure: "refused", sealedMessage: null });
});

test.for([
  "554 5.7.1 Message looks like spam",
  "550 5.7.1 Likely unsolicited mail. See our Sender Guidelines",
])("content that is refused with “%s” is tried some forty times in seven days", async (reply) => {
  const tryIt = await serverThatSays(reply, "content");

  let mail = await tryIt();
  while (!mail.abandonedAt && mail.attempts < 100) mail = await tryIt();

  // Fifteen waits double from a second to 4.6 hours, and 27 of six hours fill the week.
  expect(mail).toMatchObject({ failure: "expired", attempts: 42 });
});

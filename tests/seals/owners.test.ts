import { beforeEach, expect, test } from "vitest";
import { issueDailySeals } from "~/host/seal-worker";
import { askForCheck, exportSeal, setSealMail, viewSeals } from "~/seals/manage-seals.server";
import { runAskedChecks } from "~/seals/owners-check.server";
import { sealWaiting } from "~/seals/seal-records.server";
import { readSeals } from "~/seals/seal-text";
import { openBank } from "../support/banks";
import { bankOn } from "../support/interest";
import { behindOurBack } from "../support/seals";
import { query } from "../support/sql";

let bank, world, owner;
beforeEach(async () => {
  bank = await bankOn("2026-03-10", { timeZone: "Pacific/Auckland" });
  ({ world, owner } = bank);
  await bank.open();
  await sealWaiting(world.runtime);
});

async function checked(seal) {
  await owner.do(askForCheck, { seal });
  expect((await owner.do(viewSeals)).check.result).toBeNull();
  await runAskedChecks(world.runtime);
  return (await owner.do(viewSeals)).check.result;
}

async function sealsAt(instant) {
  await bank.skipTo(instant);
  await Promise.all([issueDailySeals(world.runtime), issueDailySeals(world.runtime)]);
  return (await owner.do(viewSeals)).daily;
}

test("a day is sealed once, at the bank's own midnight, and mailed only if that is asked for", async () => {
  expect(await sealsAt("2026-03-11T10:59:59Z")).toEqual([]);
  expect(await sealsAt("2026-03-11T11:00:00Z")).toMatchObject([{ day: "2026-03-11" }]);
  await owner.do(setSealMail, { mailed: "on" });
  const [{ day, text }] = await sealsAt("2026-03-12T11:00:00Z");

  const mails = (await owner.mail()).filter((mail) => mail.attachments.length > 0);
  expect(mails).toHaveLength(1);
  expect(mails[0].attachments[0].content.toString()).toBe(`${text}\n`);
  expect(await checked(mails[0].text)).toMatchObject({ faults: [], keptDays: [day] });
});

test("the owner's check finds a change, and its result cannot be forged", async () => {
  await behindOurBack(world, "update lines set amount_minor = amount_minor * 2");
  expect((await checked()).faults).toEqual([expect.stringContaining("has been changed")]);

  await query(world, `update seal_checks set sealed_result = '{"faults": []}'`);
  expect((await owner.do(viewSeals)).check.result.faults).toHaveLength(1);
});

test("a seal that is cut off, another bank's or no seal at all is refused with the cause", async () => {
  const other = await openBank(world);
  await sealWaiting(world.runtime);
  const [ours, theirs] = [await owner.do(exportSeal), await other.owner.do(exportSeal)];
  const causeOf = async (seal) => (await owner.refused(askForCheck, { seal })).fields.seal;

  expect(await causeOf(ours.text.slice(0, -1))).toContain("cut off");
  expect(await causeOf(theirs.text)).toContain("another bank");
  expect(await causeOf("Dear owner")).toContain("holds no seal");
});

test("a seal is read however a mail program or an editor has kept it", async () => {
  const { text } = await owner.do(exportSeal);
  const wrapped = (joint) => text.match(/.{1,40}/g).join(joint);

  for (const kept of [
    `\uFEFF${text}\r\n`,
    `> ${wrapped("\n> ")}\n\nKind regards`,
    wrapped("=\r\n"),
    text.toUpperCase(),
    Buffer.from(text, "utf16le").toString(),
  ])
    expect(readSeals(kept)).toEqual({
      seals: [expect.objectContaining({ hash: text.slice(-64) })],
      damaged: 0,
    });
});

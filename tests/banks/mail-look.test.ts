import { beforeAll, expect, test } from "vitest";
import { setMailLook } from "~/banks/set-mail-look.server";
import { requestReset } from "~/identity/request-reset.server";
import { setBankSender } from "~/operator/operate-banks.server";
import { sendResetLink } from "~/staff/administer-staff.server";
import { openBank } from "../support/banks";
import { about, newOperator } from "../support/controls";
import { pdfFile, SAMPLES } from "../support/files";
import { moveTo, send } from "../support/money";
import { queryAs } from "../support/sql";
import { useWorld } from "../support/world";

const HOST_ADDRESS = "no-reply@portal.example";
const OWN_ADDRESS = "post@harbour.example";
const REPLY_TO = "help@harbour.example";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world, { bankName: 'Harbour "Mutual", Ltd' });
  await bank.owner.do(setMailLook, {
    replyTo: REPLY_TO,
    file: new File([SAMPLES.png], "logo.png"),
  });
  await (await newOperator(world)).do(setBankSender, {
    bankId: bank.id,
    senderAddress: OWN_ADDRESS,
  });
});

const lookOf = ({ from, replyTo, attachments }) => ({
  from: from.value,
  replyTo: replyTo?.text,
  images: attachments.map(({ content }) => content),
});
const BRANDED = {
  from: [{ name: 'Harbour "Mutual", Ltd', address: OWN_ADDRESS }],
  replyTo: REPLY_TO,
  images: [SAMPLES.png],
};

async function welcomeFrom(sender) {
  const person = world.person();
  await sender.open({ email: person.email });
  return (await person.mail())[0];
}

test("a bank's mail carries its name, reply address, logo and the address from the operator", async () => {
  const { holder, accountId } = await bank.customer();
  await send(holder, accountId, await bank.open(), "1");
  await moveTo(bank.owner, accountId, "frozen");

  const fromBank = (await holder.mail()).filter(({ subject }) => !/sign-in code/.test(subject));

  expect(fromBank.map(lookOf)).toEqual([BRANDED, BRANDED, BRANDED]);
});

test("the logo is part of the message, and nothing is fetched to show it", async () => {
  const { html } = await welcomeFrom(bank);

  // The parser puts an inline part in place of the reference to it.
  expect([...html.matchAll(/<img src="(.*?)"/g)].map(([, source]) => source)).toEqual([
    `data:image/png;base64,${SAMPLES.png.toString("base64")}`,
  ]);
});

test("a bounce, which quotes the link, returns to the host and not to the bank", async () => {
  expect((await welcomeFrom(bank)).returnPath).toBe(HOST_ADDRESS);
});

test("a bank that has set nothing writes under its name from the host's address", async () => {
  const plain = await openBank(world);

  expect(lookOf(await welcomeFrom(plain))).toEqual({
    from: [{ name: plain.name, address: HOST_ADDRESS }],
    images: [],
  });
});

test("codes and resets come from the portal, even when the bank asks for them", async () => {
  const teller = await bank.hire("staff");
  await teller.do(requestReset, { email: teller.email });
  await bank.owner.do(sendResetLink, await about(teller));

  const mails = await teller.mail(/sign-in code|password/i);

  const portal = { from: [{ name: "Counterfoil", address: HOST_ADDRESS }], images: [] };
  expect(mails.map(lookOf)).toEqual([portal, portal, portal]);
});

test("a bank cannot choose its own sender address", async () => {
  await expect(
    queryAs(
      world,
      { role: "bank", id: bank.id },
      "update banks set sender_address = 'a@b.example'",
    ),
  ).rejects.toThrow("permission denied");
});

test.for([
  ["a PDF", pdfFile(), 400],
  ["an SVG", new File(["<svg/>"], "logo.png"), 400],
  ["over 100 KiB", new File([SAMPLES.png, Buffer.alloc(100 * 1024)], "logo.png"), 413],
])("a logo that is %s is refused", async ([, file, status]) => {
  expect((await bank.owner.refused(setMailLook, { file })).status).toBe(status);
});

import { beforeEach, expect, test } from "vitest";
import { confirmBatch } from "~/batches/manage-batches.server";
import { addCorrespondent, setDailyCap } from "~/clearing/correspondents.server";
import { makePaymentFile, viewWaitingPayments } from "~/clearing/make-file.server";
import { cancelPayment, rejectPayment } from "~/clearing/take-back.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { accountRow } from "../support/banks";
import { pay, preview, settled } from "../support/batches";
import { faultsOf, giveFee } from "../support/books";
import { problemsIn } from "../support/imports";
import { approve } from "../support/insiders";
import { bankOn } from "../support/interest";
import { newKey } from "../support/keys";
import { balancesOf, reverse } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf } from "../support/sql";

const [GERMAN, DUTCH, SLIP] = [
  "DE89370400440532013000",
  "NL91ABNA0417164300",
  "DE89370400440532013001",
];
const HEADER = "Account number,Name,IBAN,Account elsewhere,Bank code,Amount";
const fileOf = (...lines) => new File([lines.join("\n")], "wages.csv");

let bank, world, owner, holder, firm, ada;

beforeEach(async () => {
  bank = await bankOn("2026-01-15");
  ({ world, owner } = bank);
  const employer = await bank.customer({ name: "Example Mill", amount: "5000" });
  holder = employer.holder;
  firm = await accountRow(world, employer.accountId);
  ada = await accountRow(world, await bank.open({ name: "Ada Sample" }));
  await owner.do(addCorrespondent, {
    name: "Example Clearing Bank",
    iban: "GB29NWBK60161331926819",
    town: "Exampleton",
    country: "GB",
  });
});

const check = (person, ...rows) => preview(person, firm.number, fileOf(HEADER, ...rows));
const payments = () => rowsOf(world, "outsidePayments", { accountId: firm.id });

test("a mixed batch makes a payment of each outside row, which comes back alone and once", async () => {
  await giveFee(bank, bank.savings, "outside-payment", { amount: "2" });
  const checked = await check(
    holder,
    `${ada.number},,,,,100`,
    `,Ben Sample,${GERMAN},,,200`,
    ",Cy Sample,,00123456,601613,300",
  );
  expect(checked.findings).toMatchObject({
    total: { amount: "600.00" },
    fees: { amount: "4.00" },
    outside: { payments: 2, total: { amount: "500.00" } },
    sample: [{ name: null }, { name: "Ben Sample" }, { number: "00123456 at 601613" }],
  });
  expect((await pay(holder, checked)).status).toBe("paid");
  expect(await balancesOf(world, firm.id, ada.id)).toEqual([439_600n, 20_000n]);

  const [ben, cy] = (await payments()).sort((one, other) => one.name.localeCompare(other.name));
  const cancel = () => outcomeOf(holder.do(cancelPayment, { paymentId: ben.id }));
  expect([await cancel(), await cancel()]).toEqual(["done", "payment-moved-on"]);
  expect(await balancesOf(world, firm.id)).toEqual([459_800n]);

  await owner.do(makePaymentFile, { upTo: (await owner.do(viewWaitingPayments, {})).upTo });
  expect(await outcomeOf(reverse(owner, cy))).toBe("payment-sent");
  expect(await faultsOf(world)).toEqual([]);
  await owner.do(rejectPayment, { paymentId: cy.id, reason: "No such account" });
  expect(await balancesOf(world, firm.id)).toEqual([490_000n]);
  expect(await faultsOf(world)).toEqual([]);
});

test("faults are told by row, and a file of our own numbers stays within the bank", async () => {
  const faulty = await check(
    holder,
    `,Ben,${SLIP},,,1`,
    `,,${GERMAN},,,1`,
    ",Cy,,123456,,1",
    `${ada.number},Ada,${GERMAN},,,1`,
    "123456,Di,,,601613,1",
  );
  expect(problemsIn(faulty)).toEqual(
    [
      /^2 \| IBAN .*check digits/,
      /^3 \| Name/,
      /^4 \| Bank code/,
      /^5 .*not both/,
      /^6 .*Account elsewhere/,
    ].map((one) => expect.stringMatching(one)),
  );
  const fromCash = await preview(owner, "1000", fileOf("Name,IBAN,Amount", `Ben,${GERMAN},1`), {
    branchId: bank.mainBranch,
  });
  expect(problemsIn(fromCash)).toEqual([expect.stringMatching(/^2 .*customer's account/)]);

  await pay(holder, await check(holder, `${ada.number},Ada,${GERMAN},,601613,5`));
  expect([await balancesOf(world, ada.id), await payments()]).toEqual([[10_500n], []]);
});

test("a holder's outside rows count against the cap, and a new payee needs a recent code", async () => {
  await owner.do(setDailyCap, { amount: "300" });
  const [first, second] = [
    await check(holder, `${ada.number},,,,,1000`, `,Ben,${GERMAN},,,200`),
    await check(holder, `,Ben,${GERMAN},,,101`),
  ];
  await holder.do(confirmBatch, first);
  await holder.do(confirmBatch, second);
  await settled(holder, first);
  // Both were confirmed before either was paid, and only one fits.
  expect(await payments()).toHaveLength(1);
  expect(problemsIn(await check(holder, `,Ben,${GERMAN},,,200`))).toEqual([
    expect.stringContaining("a day goes to other banks"),
  ]);

  world.pass({ minutes: 11 });
  const confirm = async (iban) =>
    outcomeOf(holder.do(confirmBatch, await check(holder, `,Ben,${iban},,,1`)));
  expect([await confirm(DUTCH), await confirm(GERMAN)]).toEqual(["fresh-code-needed", "done"]);
});

test("the API pays other banks too, and staff's batch waits by its whole total", async () => {
  const key = await newKey(owner);
  const send = (...transfers) => key.post(`/accounts/${firm.id}/batches`, { transfers });
  const [within, outside] = [
    { toAccountNumber: ada.number, amount: "1" },
    { name: "Ben", iban: GERMAN, amount: "2" },
  ];
  const fieldsOf = async (...transfers) => Object.keys((await send(...transfers)).body.fields);

  expect(
    await fieldsOf({ ...outside, iban: SLIP }, { ...within, ...outside }, { amount: "1" }),
  ).toEqual(["transfers.0.iban", "transfers.1.toAccountNumber", "transfers.2.toAccountNumber"]);
  expect(await fieldsOf(within, { name: "Cy", accountNumber: "123", amount: "1" })).toEqual([
    "transfers.1.bankCode",
  ]);
  expect(await send(within, outside)).toMatchObject({
    status: 201,
    body: { payments: 2, total: { amount: "3.00" } },
  });

  const teller = await bank.hire("staff");
  await bank.hire("manager");
  await owner.do(setFourEyes, { amount: "1000" });
  const large = await check(teller, `${ada.number},,,,,600`, `,Ben,${DUTCH},,,600`);
  const { approvalId } = await teller.do(confirmBatch, large).catch((waits) => waits);
  expect(await payments()).toHaveLength(1);
  await approve(owner, { approvalId });
  expect((await settled(teller, large)).status).toBe("paid");
  expect(await payments()).toHaveLength(2);
  expect(await faultsOf(world)).toEqual([]);
});

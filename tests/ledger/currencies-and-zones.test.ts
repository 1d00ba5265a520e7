import { expect, test } from "vitest";
import { viewReceipt } from "~/counter/view-receipt.server";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { readStatement } from "~/statements/statement.server";
import { statementCsv } from "~/statements/statement-csv.server";
import { statementPdf } from "~/statements/statement-pdf.server";
import { openBank } from "../support/banks";
import { csvRecords, pdfPages, written } from "../support/files";
import {
  balancesOf,
  partner,
  payIn,
  payOut,
  receivedHalf,
  refusalOf,
  send,
  travelTo,
} from "../support/money";
import { useWorld } from "../support/world";

const world = useWorld();

test.for([
  { currency: "JPY", unit: "1", tooFine: "1.5", minor: 999n, left: "999", whole: "1000" },
  {
    currency: "KWD",
    unit: "0.001",
    tooFine: "0.0001",
    minor: 999_999n,
    left: "999.999",
    whole: "1000.000",
  },
])(
  "$currency is kept to its own smallest unit",
  async ({ currency, unit, tooFine, minor, left, whole }) => {
    const bank = await openBank(world, { currency });
    const { owner } = bank;
    const [accountId, payeeId] = [
      await bank.open({ amount: "1000" }),
      await bank.open({ amount: "0" }),
    ];

    await payIn(owner, accountId, unit);
    await payOut(owner, accountId, unit);
    await send(owner, accountId, payeeId, unit);

    const statement = await owner.do(readStatement, { accountId });
    const lastRow = csvRecords(await written(statementCsv, statement)).at(-1);
    const [page] = await pdfPages(await written(statementPdf, statement));
    expect(await balancesOf(world, accountId, payeeId)).toEqual([minor, 1n]);
    expect(lastRow).toMatchObject({ Amount: `-${unit}`, Balance: left, Currency: currency });
    expect(page).toContain(`Closing balance ${left} ${currency}`);
    expect((await owner.do(viewTrialBalance)).credits.amount).toBe(whole);
    expect((await refusalOf(world, () => payIn(owner, accountId, tooFine))).fields.amount).toMatch(
      /decimal/,
    );
  },
);

const dateOf = async (bank, receipt) => (await bank.owner.do(viewReceipt, receipt)).line.date;

// Auckland is 13 hours ahead of UTC until 5 April 2026, and 12 hours from then.
test("a posting carries Auckland's date on each side of its midnight, in summer and winter", async () => {
  const bank = await openBank(world, { timeZone: "Pacific/Auckland" });
  const id = await bank.open();

  for (const [instant, date] of [
    ["2026-03-12T23:30+13:00", "2026-03-12"],
    ["2026-03-13T00:00+13:00", "2026-03-13"],
    ["2026-06-30T23:30+12:00", "2026-06-30"],
    ["2026-07-01T00:30+12:00", "2026-07-01"],
  ]) {
    await travelTo(world, instant);
    expect(await dateOf(bank, await payIn(bank.owner, id, "1")), instant).toBe(date);
  }
});

test("each half of a transfer between banks carries its own bank's date", async () => {
  await travelTo(world, "2026-08-01T20:00Z");
  const [london, auckland] = [
    await openBank(world),
    await openBank(world, { timeZone: "Pacific/Auckland" }),
  ];
  await partner(london, auckland);
  const accountId = await auckland.open();

  const sent = await send(london.owner, await london.open(), accountId, "1");

  expect(await dateOf(london, sent)).toBe("2026-08-01");
  expect(await dateOf(auckland, { accountId, ...(await receivedHalf(world, sent)) })).toBe(
    "2026-08-02",
  );
});

import { beforeAll, expect, test } from "vitest";
import { emailStatement } from "~/statements/email-statement.server";
import { readStatement } from "~/statements/statement.server";
import { statementCsv } from "~/statements/statement-csv.server";
import { statementPdf } from "~/statements/statement-pdf.server";
import { openBank } from "../support/banks";
import { csvRecords, pdfPages, written } from "../support/files";
import { payIn, payOut, travelTo } from "../support/money";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, holder, accountId;
beforeAll(async () => {
  bank = await openBank(world);
  ({ holder, accountId } = await bank.customer());
  await travelTo(world, "2026-03-11T23:59Z");
  await payOut(bank.owner, accountId, "30.25", '=SUM(A1), "rent";=1+1');
  await travelTo(world, "2026-03-12T00:00Z");
  await payIn(bank.owner, accountId, "5");
});

const file = async (write, input) =>
  written(write, await bank.owner.do(readStatement, { accountId, ...input }));
const rows = async (input) =>
  csvRecords(await file(statementCsv, input)).map(
    (row) => `${row.Date} ${row.Amount} ${row.Balance}`,
  );

test("by default a statement is the whole history, oldest first, in plain signed decimals", async () => {
  expect(String(await file(statementCsv))).toMatch(
    /^Date,Description,Reference,Amount,Balance,Currency\r\n/,
  );
  expect(await rows()).toEqual([
    "2026-03-10 100.00 100.00",
    "2026-03-11 -30.25 69.75",
    "2026-03-12 5.00 74.75",
  ]);
});

test("a period includes both of its days, and opens with the balance brought forward", async () => {
  expect(await rows({ from: "2026-03-11", to: "2026-03-11" })).toEqual([
    "2026-03-11  100.00",
    "2026-03-11 -30.25 69.75",
  ]);
});

test.for([
  [{ to: "2026-01-31" }, 0n],
  [{ from: "2026-04-01" }, 7475n],
])("the quiet period %o closes as it opens", async ([period, minor]) => {
  expect(await holder.do(readStatement, { accountId, ...period })).toMatchObject({
    openingMinor: minor,
    closingMinor: minor,
    lines: [],
  });
});

test("a period cannot end before it starts", async () => {
  const period = { from: "2026-03-12", to: "2026-03-11" };

  expect((await holder.refused(readStatement, { accountId, ...period })).fields.to).toMatch(
    /before/,
  );
});

test("a debt is negative", async () => {
  const loanId = await bank.open({ accountTypeId: bank.loan });

  expect(await rows({ accountId: loanId })).toEqual(["2026-03-12 -100.00 -100.00"]);
});

test("no cell of a remark starts a formula, even where a spreadsheet splits at semicolons", async () => {
  const { Description } = csvRecords(await file(statementCsv))[1];

  expect(Description).toBe(`Cash withdrawal: =SUM(A1), "rent";'=1+1`);
});

test.for(["Zoë Łukasiewicz-Nguyễn", "Ελένη Παπαδοπούλου", "Дмитрий Ёлкин"])(
  "a PDF spells %s",
  async (name) => {
    const [page] = await pdfPages(
      await file(statementPdf, { accountId: await bank.open({ name }) }),
    );

    expect(page).toContain(name);
    expect(page).not.toContain("font lacks");
  },
);

test("a letter that one PDF has used only under an accent can be read from the next", async () => {
  const pageOf = async (name) =>
    (await pdfPages(await file(statementPdf, { accountId: await bank.open({ name }) })))[0];
  await pageOf("Ŵŷźĵ Ẍ");

  expect(await pageOf("Wyzj X")).toContain("Wyzj X");
});

test("a PDF gives the numbers of characters that its font lacks, and says so", async () => {
  const [page] = await pdfPages(
    await file(statementPdf, { accountId: await bank.open({ name: "山田 Taro" }) }),
  );

  expect(page).toContain("[U+5C71][U+7530] Taro");
  expect(page).toContain("font lacks some characters");
});

test("an emailed statement goes to whoever asked for it, as a PDF of those dates", async () => {
  await holder.do(emailStatement, { accountId, from: "2026-03-11", to: "2026-03-11" });
  await bank.owner.do(emailStatement, { accountId });

  const mails = await holder.mail(/^Statement/);
  expect(mails).toMatchObject([{ attachments: [{ contentType: "application/pdf" }] }]);
  expect((await pdfPages(mails[0].attachments[0].content))[0]).toContain(
    "Opening balance 100.00 USD Closing balance 69.75 USD",
  );
  expect(await bank.owner.mail(/^Statement/)).toHaveLength(1);
});

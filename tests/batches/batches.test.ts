import { beforeEach, expect, test } from "vitest";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { confirmBatch, recheckBatch } from "~/batches/manage-batches.server";
import { removeRole } from "~/staff/remove-role.server";
import { withCheckDigits } from "~/values/account-number";
import { accountRow } from "../support/banks";
import { pay, preview, settled } from "../support/batches";
import { faultsOf, giveFee, trialBalance } from "../support/books";
import { problemsIn, workbookOf } from "../support/imports";
import { bankOn, SHORT_LOAN } from "../support/interest";
import { balancesOf, moveTo, payOut, reverse } from "../support/money";
import { outcomeOf, rolesOf } from "../support/people";
import { query, rowsOf } from "../support/sql";

const nowhere = (serial) => withCheckDigits(String(1_234_567_000 + serial));

let bank, world, owner, holder, firm, ada, ben;
const accountOf = async (id) => accountRow(world, await id);

beforeEach(async () => {
  bank = await bankOn("2026-01-15");
  ({ world, owner } = bank);
  const employer = await bank.customer({ name: "Example Mill", amount: "5000" });
  holder = employer.holder;
  firm = await accountOf(employer.accountId);
  [ada, ben] = [await accountOf(bank.open({ name: "Ada Sample" })), await accountOf(bank.open())];
});

const balances = (...accounts) => balancesOf(world, ...accounts.map(({ id }) => id));

test("a holder pays wages with their fees, gets one letter, and learns no payee's name", async () => {
  await giveFee(bank, bank.savings, "transfer", { amount: "0.25" });
  await owner.do(chargeFee, { accountId: ben.id, amount: "150" });
  const checked = await preview(holder, firm.number, [
    [ada.number, "1200.50", "January"],
    [ben.number, "800"],
    [ada.number, "0.07"],
  ]);
  expect(checked.findings).toMatchObject({
    payments: 3,
    total: { amount: "2000.57" },
    fees: { amount: "0.75" },
  });
  expect(await balances(firm)).toEqual([500_000n]);

  const paid = await pay(holder, checked);

  expect(paid.status).toBe("paid");
  expect(await balances(firm, ada, ben)).toEqual([299_868n, 130_057n, 75_000n]);
  expect((await holder.mail(/has left/)).map(({ subject }) => subject)).toEqual([
    expect.stringMatching(/^\$2,000.57 has left/),
  ]);
  expect(JSON.stringify([paid, await bank.page(firm.id, holder)])).not.toMatch(/Ada|A\*\*\*/);

  const [wrong] = await rowsOf(world, "entries", { remarks: "January" });
  await reverse(owner, { entryId: wrong.id });
  expect(await balances(firm, ada)).toEqual([419_943n, 10_007n]);
  expect(await faultsOf(world)).toEqual([]);
});

test("every problem is listed by its row, and nothing can be paid", async () => {
  const [closed, loan] = [
    await accountOf(bank.open()),
    await accountOf(bank.open({ accountTypeId: bank.loan })),
  ];
  await moveTo(owner, closed.id, "closed");

  const checked = await preview(owner, firm.number, [
    [ada.number, "4990"],
    ["123456789012", "1"],
    [nowhere(1), "1"],
    [ben.number, "-5"],
    [ben.number, "1.2.3"],
    [firm.number, "1"],
    [closed.number, "1"],
    [loan.number, "60"],
    [loan.number, "60"],
    ["1.23457E+11", "1"],
    [ben.number, "1", "a", "b"],
    ["", "5113"],
  ]);

  expect(problemsIn(checked)).toEqual(
    [
      /^There is not enough money/,
      /^3 .*check digits/,
      /^4 .*No account at this bank/,
      /^5 .*above zero/,
      /^6 \| Amount/,
      /^7 .*would come from/,
      /^8 .*closed/,
      /^10 .*What is owed is \$40.00/,
      /^11 .*lost digits/,
      /^12 .*more cells/,
      /^13 .*a total or a note/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(await outcomeOf(owner.do(confirmBatch, checked))).toBe("wrong-stage");
});

test("a workbook of deductions repays loans, one in full, from money at another bank", async () => {
  const [part, whole] = [
    await accountOf(bank.openOn(SHORT_LOAN, "1200")),
    await accountOf(bank.openOn(SHORT_LOAN, "1200")),
  ];
  await bank.skipTo("2026-02-22");
  // 12.00 fell due on the 15th, and 1,200 x 1% x 7/28 has accrued since.
  const table = [
    ["Deductions for February"],
    ["Amount", "Account no."],
    [408.03, Number(part.number)],
    [1215, whole.number],
  ];
  const file = new File([await workbookOf(table)], "deductions.xlsx");

  const paid = await pay(owner, await preview(owner, "1100", file, { branchId: bank.mainBranch }));

  expect(paid).toMatchObject({ status: "paid", findings: { repayments: 2 } });
  expect(await balances(part, whole)).toEqual([-80_397n, 0n]);
  expect(await trialBalance(bank)).toMatchObject({ 1100: "1623.03" });
  expect(await faultsOf(world)).toEqual([]);
});

test("an amount that can be read in two ways is asked about", async () => {
  const checked = await preview(
    holder,
    firm.number,
    new File([`Account;Amount\n${ada.number};1.200`], "a.csv"),
  );
  expect(checked.status).toBe("asking");

  await holder.do(recheckBatch, { ...checked, decimalMark: "," });

  expect((await settled(holder, checked)).findings.total.amount).toBe("1200.00");
});

test("the same payments are caught however they are saved, and made again only when that is asked", async () => {
  const rows = [
    [ada.number, "10"],
    [ben.number, "20"],
  ];
  const [first, second] = [
    await preview(holder, firm.number, rows),
    await preview(owner, firm.number, [[ben.number, "20.00", "Again"], rows[0]]),
  ];
  const twice = await Promise.all([1, 2].map(() => outcomeOf(holder.do(confirmBatch, first))));

  expect([...twice.sort(), await outcomeOf(pay(owner, second))]).toEqual([
    "done",
    "wrong-stage",
    "already-paid",
  ]);
  await pay(owner, second, { again: "on" });
  expect(await balances(firm)).toEqual([494_000n]);
});

test.for([
  ["the payer is frozen", () => moveTo(owner, firm.id, "frozen"), /frozen/],
  ["a payee is closed", () => moveTo(owner, ben.id, "closed"), /^3 .*closed/],
  ["the money has gone", () => payOut(owner, firm.id, "4990"), /not enough money/],
  [
    "a fee is added",
    () => giveFee(bank, bank.savings, "transfer", { amount: "1" }),
    /fees have changed/,
  ],
  [
    "its sender loses their role",
    async (teller) => owner.do(removeRole, { roleId: (await rolesOf(bank, teller))[0].id }),
    /no longer active/,
  ],
])("nothing is paid if, once it is confirmed, %s", async ([, meanwhile, cause]) => {
  const teller = await bank.hire("staff");
  const checked = await preview(teller, firm.number, [
    [ada.number, "10"],
    [ben.number, "20"],
  ]);
  await teller.do(confirmBatch, checked);

  await meanwhile(teller);

  expect((await settled(owner, checked)).status).toBe("faulty");
  expect(problemsIn({ problems: await rowsOf(world, "batchProblems") })).toEqual([
    expect.stringMatching(cause),
  ]);
  expect(await balances(ada)).toEqual([10_000n]);
});

test("a fault in its last part takes back all the earlier ones", async () => {
  await query(world, "alter table entries add check (remarks is distinct from 'Unlucky')");
  const rows = [...Array(600).fill([ada.number, "1"]), [ben.number, "1", "Unlucky"]];

  const failed = await pay(holder, await preview(holder, firm.number, rows));

  expect(problemsIn(failed)).toEqual([expect.stringContaining("nothing was paid")]);
  expect(await balances(firm, ada)).toEqual([500_000n, 10_000n]);
});

import { beforeEach, expect, test } from "vitest";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { confirmBatch, recheckBatch, uploadBatch } from "~/batches/manage-batches.server";
import { viewBatch } from "~/batches/view-batches.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { removeRole } from "~/staff/remove-role.server";
import { withCheckDigits } from "~/values/account-number";
import { accountRow } from "../support/banks";
import { batchFile, pay, preview, settled } from "../support/batches";
import { faultsOf, giveFee, trialBalance } from "../support/books";
import { problemsIn, workbookOf } from "../support/imports";
import { approve, fateOf, twinOf } from "../support/insiders";
import { bankOn, SHORT_LOAN } from "../support/interest";
import { newKey } from "../support/keys";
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

test("staff's batch counts by its total, and pays no relative of theirs or of its approver", async () => {
  const [teller, manager] = [await bank.hire("staff"), await bank.hire("manager")];
  const own = await accountOf(bank.open({ email: twinOf(manager).email }));
  await owner.do(setFourEyes, { amount: "1000" });
  await owner.do(setLimits, { dailyTotal: "700" });
  const confirm = async (...rows) =>
    teller.do(confirmBatch, await preview(teller, firm.number, rows));

  expect([
    await fateOf(confirm([ada.number, "400"])),
    await fateOf(confirm([ben.number, "400"])),
  ]).toEqual(["done", "waits"]);
  const { approvalId } = await confirm([ada.number, "600"], [own.number, "600"]).catch(
    (waits) => waits,
  );
  expect(await outcomeOf(approve(manager, { approvalId }))).toBe("cannot-be-carried-out");
  await approve(owner, { approvalId });

  expect(problemsIn(await preview(manager, firm.number, [[own.number, "1"]]))).toEqual([
    expect.stringContaining("a relative of yours"),
  ]);
  expect(await balances(ada, ben, own)).toEqual([110_000n, 10_000n, 70_000n]);
});

test("a teller pays from cash into their own branch's accounts, and from no other account of the chart", async () => {
  const teller = await bank.hire("staff");
  const far = await accountOf(bank.open({ branchId: bank.otherBranch }));
  const at = { branchId: bank.mainBranch };
  const upload = (by, fromAccountNumber) =>
    outcomeOf(
      by.do(uploadBatch, { fromAccountNumber, file: batchFile([[ada.number, "5"]]), ...at }),
    );

  expect([
    await upload(teller, "6900"),
    await upload(owner, "2000"),
    await upload(holder, "1000"),
    await upload(holder, ada.number),
  ]).toEqual(["not-permitted", "not-a-source", "not-found", "not-found"]);
  expect(problemsIn(await preview(teller, "1000", [[far.number, "5"]], at))).toEqual([
    expect.stringContaining("may not take deposits"),
  ]);
  const paid = await pay(teller, await preview(teller, "1000", [[ada.number, "5"]], at));
  expect(await balances(ada)).toEqual([10_500n]);
  expect((await owner.do(viewBatch, paid)).findings.sample).toEqual([]);
});

test("any number of strangers can be paid, but guessing at numbers is soon told nothing", async () => {
  const guesses = (first, count) =>
    Array.from({ length: count }, (_, serial) => [nowhere(first + serial), "1"]);
  const staffed = [];
  while (staffed.length < 21) staffed.push([(await accountOf(bank.open())).number, "1"]);
  expect((await preview(holder, firm.number, staffed)).status).toBe("ready");

  expect((await preview(holder, firm.number, guesses(0, 15))).problems).toHaveLength(15);
  for (const rows of [guesses(20, 6), [[ada.number, "1"]]])
    expect(problemsIn(await preview(holder, firm.number, rows))).toEqual([
      expect.stringMatching(/^Too many/),
    ]);
  expect((await preview(owner, firm.number, guesses(0, 150))).findings.problems).toBe(150);
});

test("what a stranger's loan owes shows in no preview, and cannot be narrowed down", async () => {
  const loan = await accountOf(bank.open({ accountTypeId: bank.loan }));
  const outcomes = [];
  for (const amount of ["900", "500", "50"]) {
    const checked = await preview(holder, firm.number, [[loan.number, amount]]);
    outcomes.push([checked.status, ...problemsIn(await pay(holder, checked))].join());
  }

  expect(outcomes).toEqual(
    [
      /^ready,2 .*cannot take this amount\. Check/,
      /^ready,2 .*cannot take/,
      /^ready,2 .*twice/,
    ].map((one) => expect.stringMatching(one)),
  );
});

test("the API pays a batch once or names each faulty transfer, and waits by its total", async () => {
  const key = await newKey(owner);
  const send = (transfers, options) =>
    key.post(`/accounts/${firm.id}/batches`, { transfers }, options);
  const sound = { toAccountNumber: ada.number, amount: "0.01", remarks: "x".repeat(140) };

  const [first, again] = [
    await send(Array(2000).fill(sound), { idempotencyKey: "once" }),
    await send(Array(2000).fill(sound), { idempotencyKey: "once" }),
  ];
  expect(first).toMatchObject({
    status: 201,
    body: { ...again.body, payments: 2000, total: { amount: "20.00" } },
  });

  const fieldsOf = async (transfers) => Object.keys((await send(transfers)).body.fields);
  expect(await fieldsOf([sound, { ...sound, amount: 1 }, { ...sound, ammount: "1" }])).toEqual([
    "transfers.1.amount",
    "transfers.2",
  ]);
  expect(
    await fieldsOf([
      { ...sound, amount: "0.001" },
      { ...sound, toAccountNumber: nowhere(1) },
    ]),
  ).toEqual(["transfers.0.amount", "transfers.1.toAccountNumber"]);
  expect(await fieldsOf(Array(2001).fill(sound))).toEqual(["transfers"]);

  const manager = await bank.hire("manager");
  await owner.do(setFourEyes, { amount: "1000" });
  const held = await send(Array(3).fill({ ...sound, amount: "400" }));
  expect([held.status, ...(await balances(ada))]).toEqual([202, 12_000n]);
  await approve(manager, held.body);
  expect(await balances(ada)).toEqual([132_000n]);
  expect(await faultsOf(world)).toEqual([]);

  await query(world, "update batches set status = 'faulty'");
  expect(await faultsOf(world)).toContainEqual(
    expect.stringContaining("20.00 was posted, where 0.00 should have been"),
  );
});

import { beforeEach, expect, test } from "vitest";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { confirmBatch, uploadBatch } from "~/batches/manage-batches.server";
import { viewBatch } from "~/batches/view-batches.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { setTills } from "~/counter/tills/use-till.server";
import { withCheckDigits } from "~/values/account-number";
import { accountRow } from "../support/banks";
import { batchFile, pay, preview, settled } from "../support/batches";
import { faultsOf } from "../support/books";
import { problemsIn } from "../support/imports";
import { approve, editHolder, fateOf, twinOf } from "../support/insiders";
import { bankOn } from "../support/interest";
import { newKey } from "../support/keys";
import { balancesOf, reverse } from "../support/money";
import { outcomeOf } from "../support/people";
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

test("a batch from the chart is held to what a deposit or a journal would be", async () => {
  const [manager, colleague] = [await bank.hire("manager"), await bank.hire("manager")];
  const far = await accountOf(bank.open({ branchId: bank.otherBranch }));
  const at = { branchId: bank.mainBranch };
  const rows = [[far.number, "2000"]];
  expect(await outcomeOf(preview(manager, "3100", [[ada.number, "5"]], at))).toBe("not-permitted");
  expect(problemsIn(await preview(owner, "1000", rows, at))).toEqual([
    expect.stringContaining("own branch"),
  ]);
  await owner.do(setTills, { ...at, on: "on" });
  expect(await outcomeOf(preview(owner, "1000", rows, at))).toBe("till-closed");

  await owner.do(setFourEyes, { amount: "1000" });
  const ask = async (some) => {
    const checked = await preview(owner, "1100", some, at);
    return { ...checked, approvalId: (await owner.refused(confirmBatch, checked)).approvalId };
  };
  expect(await outcomeOf(approve(manager, await ask(rows)))).toBe("cannot-be-carried-out");

  const waiting = await ask([[ada.number, "2000"]]);
  await editHolder(owner, ada.id, { email: twinOf(colleague).email });
  await approve(colleague, waiting);
  expect(problemsIn(await settled(owner, waiting))).toEqual([
    expect.stringContaining("whoever approved"),
  ]);
});

test("a fee that is owed goes with the row that covers it, and odd characters get a message", async () => {
  await owner.do(chargeFee, { accountId: ben.id, amount: "150" });
  await pay(
    holder,
    await preview(holder, firm.number, [
      [ben.number, "800", "First"],
      [ben.number, "1"],
    ]),
  );

  await reverse(owner, { entryId: (await rowsOf(world, "entries", { remarks: "First" }))[0].id });

  expect(await balances(ben)).toEqual([10_100n]);
  expect(problemsIn(await preview(holder, firm.number, [[ben.number, "1\0"]]))).toEqual([
    expect.stringMatching(/^2 \| Amount/),
  ]);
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

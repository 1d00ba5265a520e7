import { expect, onTestFinished, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { runFileJobs } from "~/host/file-worker";
import {
  confirmImport,
  discardImport,
  recheckImport,
  uploadImport,
} from "~/imports/manage-imports.server";
import { checkBooks } from "~/ledger/check-books.server";
import { addOwner } from "~/staff/administer-staff.server";
import { openBank } from "../support/banks";
import { about, requested } from "../support/controls";
import {
  accountsOf,
  asUpload,
  book,
  confirm,
  csvOf,
  preview,
  problemsIn,
  settled,
} from "../support/imports";
import { outcomeOf, outcomesOf } from "../support/people";
import { everythingStored, query, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();

const ADA = { Name: "Ada Specimen", Email: "ada@people.example", "Identity number": "007" };
const LOAN = { "Account type": "Personal Loan", "Months left": "3", "Next due date": "2026-04-01" };
const FILE = csvOf([
  { ...ADA, Balance: "1500.25", "Old number": "SV-1" },
  { ...ADA, ...LOAN, Balance: "900.00", "Old number": "SV-2" },
  { "Branch code": "NORTH", Balance: "99.75", "Old number": "SV-3" },
  { Balance: "0", "Old number": "SV-4", "Nominee email": "nora@people.example" },
]);
// More than are written in one batch.
const LONG_FILE = csvOf(Array.from({ length: 510 }, (_, row) => ({ "Old number": `L-${row}` })));

const outsideImports = () =>
  everythingStored(world, {
    except: ["imports", "import_problems", "audit_records", "rate_limits", "sessions"],
  });

test("the preview gives the counts and totals, and books nothing", async () => {
  const bank = await openBank(world);
  const before = await outsideImports();

  expect(await preview(bank, FILE)).toMatchObject({
    status: "ready",
    findings: {
      accounts: 4,
      loans: 1,
      newCustomers: 2,
      knownCustomers: 0,
      invitations: 2,
      deposits: { amount: "1600.00" },
      lent: { amount: "900.00" },
    },
  });
  expect(await outsideImports()).toBe(before);
});

test("balances are posted against each branch's opening balances, and no cash moves", async () => {
  const bank = await openBank(world);

  await book(bank, FILE);

  const balances = (await accountsOf(bank)).map(({ balanceMinor }) => balanceMinor);
  expect(balances).toEqual([150_025n, -90_000n, 9975n, 0n]);
  const ownBooks = await query(
    world,
    `select book, code, sum(amount_minor)::int from lines join branches b on b.id = branch_id
     where lines.bank_id = '${bank.id}' and book <> 'customer' group by 1, 2 order by 2`,
  );
  expect(ownBooks).toEqual([
    { book: "opening-balances", code: "HQ", sum: -60_025 },
    { book: "opening-balances", code: "NORTH", sum: -9975 },
  ]);
  expect((await checkBooks(world.db)).faults).toEqual([]);
});

test("a customer whom the bank knows by email gets the account, and no second record", async () => {
  const bank = await openBank(world);
  await bank.open({ email: ADA.Email, identityNumber: "007" });

  const { findings } = await book(bank, csvOf([ADA]));

  expect(findings).toMatchObject({ newCustomers: 0, knownCustomers: 1 });
  expect(await rowsOf(world, "customers", { bankId: bank.id })).toHaveLength(1);
});

test("the old number finds its account, in its own bank only", async () => {
  const [bank, other] = [await openBank(world), await openBank(world)];
  await book(bank, FILE);
  const find = async ({ owner }, q) =>
    (await owner.do(listAccounts, { q })).accounts.rows.map(({ balance }) => balance.amount);

  expect(await find(bank, "SV-3")).toEqual(["99.75"]);
  expect(await find(bank, "sv 3")).toEqual(["99.75"]);
  expect(await find(other, "SV-3")).toEqual([]);
});

test("one faulty row keeps the whole file from being booked", async () => {
  const bank = await openBank(world);
  const { id: importId } = await preview(bank, csvOf([{}, { Balance: "much" }]));

  expect(await outcomeOf(bank.owner.do(confirmImport, { importId }))).toBe("wrong-stage");
  await bank.owner.do(discardImport, { importId });

  expect(await accountsOf(bank)).toEqual([]);
  expect(await rowsOf(world, "imports", { id: importId })).toEqual([]);
});

async function onLastRow(statement) {
  await query(
    world,
    `create or replace function trip() returns trigger language plpgsql security definer
       as $$ begin ${statement}; return new; end $$;
     create trigger trip after insert on accounts
       for each row when (new.old_number = 'L-509') execute function trip()`,
  );
  const mend = () => query(world, "drop trigger if exists trip on accounts");
  onTestFinished(mend);
  return mend;
}

test("a job whose connection dies in its last batch leaves nothing, and then books it all once", async () => {
  const bank = await openBank(world);
  const checked = await preview(bank, LONG_FILE);
  const mend = await onLastRow("perform pg_terminate_backend(pg_backend_pid())");

  expect((await confirm(bank, checked)).status).toBe("booking");
  expect(await accountsOf(bank)).toEqual([]);

  await mend();
  await Promise.all([settled(bank, checked.id), settled(bank, checked.id)]);
  expect(await accountsOf(bank)).toHaveLength(510);
});

test("a job that meets a fault leaves nothing, says so, and can be checked again", async () => {
  const bank = await openBank(world);
  const checked = await preview(bank, LONG_FILE);
  await onLastRow("raise 'a fault'");

  expect(problemsIn(await confirm(bank, checked))).toEqual([
    expect.stringContaining("nothing was booked"),
  ]);
  expect(await accountsOf(bank)).toEqual([]);

  await bank.owner.do(recheckImport, { importId: checked.id });
  expect((await settled(bank, checked.id)).status).toBe("ready");
});

test("a shutdown part-way leaves nothing booked, and the progress that was made on show", async () => {
  const bank = await openBank(world);
  const { id: importId } = await preview(bank, LONG_FILE);
  await bank.owner.do(confirmImport, { importId });
  // Two batches are checked and one is written. The stop comes as the second is.
  let reports = 0;
  const stop = {
    get aborted() {
      return reports > 3;
    },
    throwIfAborted() {
      if (++reports > 3) throw new Error("Stopped");
    },
  };

  await runFileJobs(world.runtime, world.log, stop);

  const [{ status, progress }] = await rowsOf(world, "imports", { id: importId });
  expect(status).toBe("booking");
  expect(progress).toBeGreaterThan(50);
  expect(await accountsOf(bank)).toEqual([]);
  expect((await settled(bank, importId)).status).toBe("booked");
});

test("the same file is refused a second time, also when both copies are confirmed at once", async () => {
  const bank = await openBank(world);
  const file = csvOf([{}]);
  const copies = [await preview(bank, file), await preview(bank, file)];

  const confirmations = copies.map(({ id }) => bank.owner.do(confirmImport, { importId: id }));
  expect(await outcomesOf(confirmations)).toEqual(["already-imported", "done"]);
  await settled(bank, copies[0].id);

  expect(await outcomeOf(bank.owner.do(uploadImport, asUpload(file)))).toBe("already-imported");
  expect(await accountsOf(bank)).toHaveLength(1);
});

test("an old number is caught a second time, in one file or after another's preview", async () => {
  const bank = await openBank(world);
  const twice = await preview(bank, csvOf([{ "Old number": "A-1" }, { "Old number": "a 1" }]));
  expect(problemsIn(twice)).toEqual(["3 | Old number | “a 1” is also on row 2."]);

  const overtaken = await preview(
    bank,
    csvOf([{ "Old number": "SV-9" }, { "Old number": "SV-1" }]),
  );
  await book(bank, FILE);

  expect(problemsIn(await confirm(bank, overtaken))).toEqual([
    expect.stringMatching(/^3 \| Old number \| “SV-1” has already been imported/),
  ]);
  expect(await accountsOf(bank)).toHaveLength(4);
});

test("a balance above the four-eyes limit is booked only once a second owner approves", async () => {
  const bank = await openBank(world);
  const second = await bank.hire("manager");
  await bank.owner.do(addOwner, await about(second));
  await bank.owner.do(setFourEyes, { amount: "1500" });
  const { id: importId, findings } = await preview(bank, FILE);
  expect(findings.needsApproval).toBe(true);

  const request = await requested(bank.owner.do(confirmImport, { importId }));
  const approval = { ...request, decision: "approve" };
  await bank.owner.refused(decideApproval, approval);
  expect((await settled(bank, importId)).status).toBe("ready");

  await second.do(decideApproval, approval);
  expect((await settled(bank, importId)).status).toBe("booked");
});

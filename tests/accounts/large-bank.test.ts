import { beforeAll, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { checkBooks } from "~/ledger/check-books.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { up as addTotals } from "~db/migrations/0016-totals";
import { openBank } from "../support/banks";
import { fillBank } from "../support/fill";
import { editHolder } from "../support/insiders";
import { moveTo, payIn } from "../support/money";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, teller, modelId;
beforeAll(async () => {
  bank = await openBank(world);
  teller = await bank.hire("staff");
  modelId = await bank.open({ amount: "0" });
  await (await openBank(world)).open({ name: "Sample Stranger" });
  const branchIds = [bank.mainBranch, bank.otherBranch];
  await fillBank(world.db, {
    modelIds: [modelId],
    branchIds,
    accounts: 4000,
    entries: 8000,
    days: 3,
  });
});

async function everyPage(person, q) {
  const ids = [];
  let after;
  do {
    const { accounts } = await person.do(listAccounts, { q, after, limit: 100 });
    ids.push(...accounts.rows.map(({ id }) => id));
    after = accounts.next;
  } while (after);
  return ids;
}

test.for([
  ["over three thousand", "r", 3001, 3999],
  ["a few", "sample", 40, 40],
  ["a few, by two letters,", "mp", 40, 999],
])(
  "a search that %s match finds each in the caller's scope, in order",
  async ([, q, least, most]) => {
    const matches = await query(
      world,
      `select a.id, branch_id from accounts a join customers c on c.id = customer_id
     where a.bank_id = '${bank.id}' and strpos(search_text, '${q}') > 0 order by opened_at desc, a.id desc`,
    );
    const ownBranch = matches.filter(({ branchId }) => branchId === bank.mainBranch);

    expect(matches.length).toSatisfy((count) => count >= least && count <= most);
    expect(await everyPage(bank.owner, q)).toEqual(matches.map(({ id }) => id));
    expect(await everyPage(teller, q)).toEqual(ownBranch.map(({ id }) => id));
  },
);

test("a transaction that has added to the totals keeps nobody waiting, and all of it is counted", async () => {
  const [paidId, frozenId] = [await bank.open({ amount: "0" }), await bank.open({ amount: "0" })];
  const cashMinor = async () =>
    BigInt((await bank.owner.do(viewDashboard)).cash.amount.replace(".", ""));
  const before = await cashMinor();
  const slow = await world.db.startTransaction().execute();
  // What a long import does: it holds a slot, and the rows in it.
  await query(
    { db: slow },
    `select free_slot('${bank.id}');
    update day_totals set slot = slot where slot = 0; update account_counts set slot = slot where slot = 0`,
  );

  await payIn(teller, paidId, "12.34");
  await moveTo(bank.owner, frozenId, "frozen");
  await slow.commit().execute();

  const { statuses } = await bank.owner.do(viewDashboard);
  expect(await cashMinor()).toBe(before + 1234n);
  expect(statuses.filter(({ count }) => count > 0)).toEqual([
    { status: "active", count: 4002 },
    { status: "frozen", count: 1 },
  ]);
  expect((await checkBooks(world.db)).faults).toEqual([]);
});

test("the migration that brings totals makes them for the books that are there", async () => {
  const before = await bank.owner.do(viewDashboard);
  await query(
    world,
    "drop table day_totals, account_counts; drop function free_slot, total_lines, count_accounts cascade",
  );

  await addTotals(world.db);

  expect(await bank.owner.do(viewDashboard)).toEqual(before);
  expect((await checkBooks(world.db)).faults).toEqual([]);
});

test("one or two letters find the same by the index as by trying each account", async () => {
  const found = async (q, sort) =>
    (await bank.owner.do(listAccounts, { q, sort, limit: 100 })).accounts.rows
      .map(({ id }) => id)
      .sort();
  const id = await bank.open({ name: "Before" });
  await editHolder(bank.owner, id, { name: "Zqxéж Axxa" });

  for (const q of ["zq", "qx", "xx", "z", "ж", "eж", "zq xa"])
    expect([await found(q, "holder"), await found(q)], q).toEqual([[id], [id]]);
});

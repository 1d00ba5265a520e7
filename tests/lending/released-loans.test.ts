import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { viewAccount } from "~/accounts/view-account.server";
import { closeFinishedDays } from "~/host/close-days";
import { Actor, Stage } from "~/host/demo/actor";
import { createLog } from "~/host/log";
import { openRuntime } from "~/host/open-runtime";
import { readSettings } from "~/host/settings";
import { checkLoans } from "~/interest/loans/check-loans.server";
import { checkBooks } from "~/ledger/check-books.server";
import { migrate } from "~db/migrate";
import { keptReleases, unpackFolder } from "../support/kept-backups";

const LATER = new Date("2026-09-20T16:00:00Z");

/** What release 0.1.0 itself charged each loan, in cents, when it closed the same data up to that day. */
const CHARGED_BY_RELEASE = {
  "367364060533": "2026-06-19 3194, 2026-07-19 3309, 2026-08-19 3309, 2026-09-19 3309",
  "633413139115": "2026-06-19 3177, 2026-07-19 3177, 2026-08-19 3177, 2026-09-19 3177",
};

/** As that release reversed a repayment: with no value date, and nothing to put the interest right. */
async function reverseAsReleased(db, day) {
  const {
    rows: [paid],
  } = await sql`
    select l.*, number from lines l join accounts a on a.id = account_id
    where a.kind = 'loan' and amount_minor > 0 order by number, l.id desc limit 1`.execute(db);
  const entry = {
    ...{ id: randomUUID(), reference: "TEST", currency: "USD", kind: "reversal", reason: "Slip" },
    ...{ reversesId: paid.entryId, businessDate: day.slice(0, 10), postedAt: day },
  };
  const lines = [
    {
      entry: 0,
      book: "customer",
      accountId: paid.accountId,
      amountMinor: -Number(paid.amountMinor),
      description: "Reversal",
    },
    { entry: 0, book: "cash", branchId: paid.branchId, amountMinor: Number(paid.amountMinor) },
  ];
  await db.transaction().execute(async (transaction) => {
    await sql`select set_config('counterfoil.bank_id', ${paid.bankId}, true)`.execute(transaction);
    await sql`select post_entries(${JSON.stringify([entry])}, ${JSON.stringify(lines)})`.execute(
      transaction,
    );
  });
}

test("loans from 0.1.0 keep their schedules and their reversals, and go on to the same cent", async () => {
  const { dataFolder, now } = keptReleases().find(({ version }) => version === "0.1.0");
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-release-"));
  unpackFolder(dataFolder, folder);
  const { runtime, close } = await openRuntime(
    readSettings({ DATA_DIR: folder }),
    createLog("silent"),
  );
  onTestFinished(() => close().finally(() => rmSync(folder, { recursive: true })));
  const { db } = runtime;
  await reverseAsReleased(db, now);
  const { rows: scheduled } = await sql`
    select account_id, due_on, principal_minor + interest_minor as minor, b.name
    from instalments join banks b on b.id = bank_id order by due_on`.execute(db);

  await migrate(db);
  expect(await checkLoans(db)).toEqual([]);
  await closeFinishedDays({ ...runtime, clock: () => LATER }, createLog("error"));

  const { rows: charged } = await sql`
    select number, string_agg(l.business_date || ' ' || -amount_minor, ', ' order by l.id) as charges
    from lines l join accounts a on a.id = account_id
    where a.kind = 'loan' and l.business_date > ${now.slice(0, 10)} group by number`.execute(db);
  expect(Object.fromEntries(charged.map(({ number, charges }) => [number, charges]))).toEqual(
    CHARGED_BY_RELEASE,
  );
  const owner = new Actor(new Stage(runtime, LATER), "owner@harbour.example");
  const { accountId } = scheduled.find(({ name }) => name.includes("Harbour"));
  const { loan } = await owner.do(viewAccount, { accountId });
  expect(
    loan.schedule.map(({ dueOn, total }) => [dueOn, BigInt(total.amount.replace(".", ""))]),
  ).toEqual(
    scheduled
      .filter((row) => row.accountId === accountId)
      .map(({ dueOn, minor }) => [dueOn, minor]),
  );
  expect([...(await checkBooks(db)).faults, ...(await checkLoans(db))]).toEqual([]);
});

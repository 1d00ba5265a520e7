import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { findKnownCustomer } from "~/accounts/opening/find-known-customer.server";
import { openAccount } from "~/accounts/opening/open-account.server";
import { viewOpeningForm } from "~/accounts/opening/view-opening-form.server";
import { viewAccount } from "~/accounts/view-account.server";
import { recordSettlement } from "~/payments/partners/settle.server";
import { accountRow, openBank } from "../support/banks";
import { partner, send } from "../support/money";
import { everythingStored, query, queryAs, rowsOf, tableNames } from "../support/sql";
import { useWorld } from "../support/world";
import { busyBank, customerOf } from "./busy-bank";

const DENIED = "42501";

const world = useWorld();
let ours, theirs, tables;
beforeAll(async () => {
  ours = await busyBank(world, "Ours");
  theirs = await busyBank(world, "Theirs");
  // A second customer of the same branch, whom the first must not see.
  await customerOf(ours.bank);
  // Each has a settlement with a third bank, which the other must not see.
  const third = await openBank(world);
  for (const { bank } of [ours, theirs]) {
    const [side] = await partner(bank, third);
    await send(bank.owner, await bank.open(), await third.open(), "5");
    await bank.owner.do(recordSettlement, { ...side, amount: "5" });
  }
  // Left unsent, so that the queue has rows too.
  for (const { bank } of [ours, theirs]) await bank.open({ email: world.person().email });
  tables = await tableNames(world);
});

/** What a query with no `where` gets from each table, over the columns that the role may read. */
async function visibleTo(tenant) {
  const seen = {};
  for (const table of tables) {
    const [{ columns }] = await query(
      world,
      `select string_agg(quote_ident(attname), ', ') as columns from pg_attribute
       where attrelid = '${table}'::regclass and attnum > 0 and not attisdropped
         and has_column_privilege('counterfoil_${tenant.role}', attrelid, attnum, 'select')`,
    );
    const rows = await queryAs(world, tenant, `select ${columns ?? "*"} from ${table}`).catch(
      (error) => (error.code === DENIED ? [] : Promise.reject(error)),
    );
    if (rows.length > 0) seen[table] = rows;
  }
  return seen;
}

describe("a form of one's own bank", () => {
  test.for([
    ["accountTypeId", () => theirs.bank.savings],
    ["branchId", () => theirs.bank.mainBranch],
    ["customerId", () => theirs.customerId],
  ])("cannot use another bank's %s", async ([field, theirId]) => {
    const before = await everythingStored(world, { except: ["audit_records"] });

    const problem = await ours.bank.owner.refused(
      openAccount,
      ours.bank.opening({ [field]: theirId() }),
    );

    expect(problem.status).toBe(404);
    expect(Object.keys(problem.fields)).toEqual([field]);
    expect(await everythingStored(world, { except: ["audit_records"] })).toBe(before);
  });

  test("cannot be filled from another bank's customer", async () => {
    const problem = await ours.bank.owner.refused(viewOpeningForm, {
      customerId: theirs.customerId,
    });

    expect(problem.status).toBe(404);
  });
});

test("another bank's record, a missing one and a malformed id get the same answer", async () => {
  const answers = [];
  for (const accountId of [theirs.accountId, randomUUID(), "1' or '1'='1"]) {
    const { status, code, message, fields } = await ours.bank.owner.refused(viewAccount, {
      accountId,
    });
    answers.push({ status, code, message, fields });
  }

  expect(answers[0].status).toBe(404);
  expect(answers).toEqual(Array(3).fill(answers[0]));
});

test("search finds nothing of another bank's", async () => {
  const { number } = await accountRow(world, theirs.accountId);
  const found = async ({ owner }) => [
    ...(await owner.do(listAccounts, { q: number })).accounts.rows,
    ...(await owner.do(findKnownCustomer, { q: theirs.holder.email })).customers,
  ];

  expect(await found(theirs.bank)).toHaveLength(2);
  expect(await found(ours.bank)).toEqual([]);
});

describe("a query with no filter", () => {
  test("has something to find: no table in this scene is empty", async () => {
    const empty = [];
    for (const table of tables) {
      if ((await query(world, `select from ${table} limit 1`)).length === 0) empty.push(table);
    }

    expect(empty).toEqual([]);
  });

  test("shows a bank its own rows and no others", async () => {
    const { passkeys, ...seen } = await visibleTo({ role: "bank", id: ours.bank.id });

    const ourStaff = seen.logins.map(({ id }) => id);
    expect(passkeys).toEqual([{ loginId: expect.toBeOneOf(ourStaff) }]);
    expect(Object.keys(seen)).toEqual(expect.arrayContaining(["accounts", "lines", "logins"]));
    for (const [table, rows] of Object.entries(seen)) {
      const owners = rows.map((row) => row.bankId ?? row.tenantId ?? row.debtorId ?? row.id);
      expect(new Set(owners), table).toEqual(new Set([ours.bank.id]));
    }
  });

  test("shows a bank no credential and no mail", async () => {
    const seen = await visibleTo({ role: "bank", id: ours.bank.id });

    expect(seen.logins[0]).not.toHaveProperty("passwordHash");
    expect(seen.logins[0]).not.toHaveProperty("sealedAuthenticator");
    for (const table of [
      "sessions",
      "known_browsers",
      "links",
      "recovery_codes",
      "mail_queue",
      "key_nonces",
    ]) {
      expect(seen).not.toHaveProperty(table);
    }
  });

  test("shows a customer their account and what it points to, and nothing else", async () => {
    const { bank, accountId, customerId, loginId } = ours;
    const [{ entryId }] = await rowsOf(world, "lines", { accountId });

    expect(await visibleTo({ role: "customer", id: loginId })).toEqual({
      accounts: [expect.objectContaining({ id: accountId })],
      account_types: [expect.objectContaining({ id: bank.savings })],
      banks: [expect.objectContaining({ id: bank.id })],
      branches: [expect.objectContaining({ id: bank.mainBranch })],
      correspondents: [expect.objectContaining({ bankId: bank.id })],
      customers: [expect.objectContaining({ id: customerId })],
      documents: [expect.objectContaining({ accountId })],
      entries: [expect.objectContaining({ id: entryId })],
      invitations: [expect.objectContaining({ accountId, role: "nominee" })],
      lines: [expect.objectContaining({ accountId })],
      rate_limits: [expect.objectContaining({ tenantId: loginId })],
    });
  });

  test("shows the sign-in role what signing in needs, and of a bank only what the operator lists", async () => {
    const seen = await visibleTo({ role: "identity" });

    expect(Object.keys(seen).sort()).toEqual([
      "banks",
      "invitations",
      "known_browsers",
      "links",
      "logins",
      "networks",
      "passkeys",
      "rate_limits",
      "recovery_codes",
      "sessions",
      "spent_challenges",
      "views",
    ]);
    expect(Object.keys(seen.banks[0]).sort()).toEqual([
      "createdAt",
      "currency",
      "id",
      "name",
      "nameKey",
      "networksEnforced",
      "senderAddress",
      "suspendedAt",
    ]);
    expect(seen.networks.filter(({ bankId }) => bankId)).toEqual([]);
    expect(seen.rate_limits.filter(({ tenantId }) => tenantId)).toEqual([]);
  });

  test.for(["bank", "customer"])(
    "shows nothing to the %s role with no tenant set",
    async (role) => {
      expect(await visibleTo({ role, id: "" })).toEqual({});
    },
  );

  test("changes no other bank's rows", async () => {
    const tenant = { role: "bank", id: ours.bank.id };

    const changed = await queryAs(
      world,
      tenant,
      "update accounts set status = 'frozen' returning bank_id",
    );

    expect(new Set(changed.map(({ bankId }) => bankId))).toEqual(new Set([ours.bank.id]));
  });
});

test("a bank cannot hand a row to another bank", async () => {
  const tenant = { role: "bank", id: ours.bank.id };

  await expect(
    queryAs(world, tenant, `update branches set bank_id = '${theirs.bank.id}'`),
  ).rejects.toThrow("row-level security");
});

test("a row cannot point into another bank, even when the database's owner writes it", async () => {
  await expect(
    query(
      world,
      `update accounts set branch_id = '${theirs.bank.mainBranch}' where id = '${ours.accountId}'`,
    ),
  ).rejects.toThrow("foreign key");
});

test("neither the role nor the tenant outlasts its transaction", async () => {
  await ours.bank.owner.do(listAccounts);

  // The pool hands out the connection that was returned last.
  expect(
    await query(world, "select current_user = session_user as owner, current_bank() as bank"),
  ).toEqual([{ owner: true, bank: null }]);
});

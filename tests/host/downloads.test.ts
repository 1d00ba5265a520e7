import { beforeAll, expect, test } from "vitest";
import { runSql } from "../support/databases";
import { csvRecords, pdfPages } from "../support/files";
import { useBank, usePortal } from "../support/use-portal";

// A statement is read 1,000 lines at a time, and the list of accounts 500 rows at a time.
const LINES = 1010;
const ACCOUNTS = 2010;
const COPIED = `opening_rate, compounding, posting, day_count, term_from, interest_from,
  last_active_on, opened_on, opened_at`;

const portal = usePortal();
const bank = useBank(portal);
let account;

/** One account gets deposits of a dollar each, and then many empty twins. SQL is quicker than forms. */
beforeAll(async () => {
  account = await bank.open({ name: "=HYPERLINK(1)", identityNumber: "+1", amount: "0" });
  await runSql(
    portal.database.url,
    `select set_config('counterfoil.bank_id', bank_id::text, true) from accounts;
     select post_entries(
       jsonb_build_array(jsonb_build_object('id', gen_random_uuid(), 'reference', 'REF-' || n,
         'currency', 'USD', 'kind', 'deposit', 'businessDate', opened_on, 'postedAt', opened_at)),
       jsonb_build_array(
         jsonb_build_object('entry', 0, 'book', 'customer', 'accountId', id, 'amountMinor', 100, 'description', 'Cash deposit'),
         jsonb_build_object('entry', 0, 'book', 'cash', 'branchId', branch_id, 'amountMinor', -100)))
     from accounts, generate_series(1, ${LINES}) as n;

     insert into accounts (bank_id, branch_id, customer_id, account_type_id, kind, status,
                           ${COPIED}, number)
     select bank_id, branch_id, customer_id, account_type_id, kind, 'dormant',
            ${COPIED}, n * 100 + 98 - n * 100 % 97
     from accounts, generate_series(5000000001, 5000000000 + ${ACCOUNTS}) as n`,
  );
});

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

test("a long CSV statement is an attachment with every line once, in order", async () => {
  const { headers, bytes } = await bank.owner.get(`${account}/statement.csv`);

  expect(headers.get("Content-Disposition")).toMatch(/^attachment; filename=.*\.csv/);
  expect(csvRecords(bytes).map(({ Balance }) => Balance)).toEqual(
    upTo(LINES).map((n) => `${n}.00`),
  );
});

test("a long OFX statement has every line, and is closed", async () => {
  const { text } = await bank.owner.get(`${account}/statement.ofx`);

  expect(text.match(/REF-\d+/g)).toEqual(upTo(LINES).map((n) => `REF-${n}`));
  expect(text).toMatch(/<BALAMT>1010\.00<.*<\/OFX>\n$/s);
});

test("a PDF of many pages numbers and heads each, and loses no line between them", async () => {
  const pages = await pdfPages((await bank.owner.get(`${account}/statement.pdf`)).bytes);

  expect(pages.length).toBeGreaterThan(20);
  for (const [index, page] of pages.entries()) {
    expect(page).toContain("Balance (USD)");
    expect(page).toMatch(new RegExp(`Page ${index + 1}$`));
  }
  // The reader puts no space between two columns where the second is drawn to the left of the first.
  const rows = [...pages.join(" ").matchAll(/([\d,.]+) ?Cash deposit (REF-\d+)/g)];
  expect(rows.map(([, balance, reference]) => `${reference} ${balance}`)).toEqual(
    upTo(LINES).map((n) => `REF-${n} ${n.toLocaleString("en-US")}.00`),
  );
  expect(pages.at(-1)).toMatch(/1,010\.00 ?Closing balance/);
});

test("a statement that is too long to email is refused, not cut short", async () => {
  const { status, text } = await bank.owner.post(`${account}/statement`);

  expect(status).toBe(400);
  expect(text).toContain("at most 1,000 lines");
});

test("a long export has every account once, and keeps its filter to the end", async () => {
  const records = csvRecords((await bank.owner.get("/accounts.csv?status=dormant")).bytes);

  expect(records).toHaveLength(ACCOUNTS);
  expect(new Set(records.map((record) => record.Number)).size).toBe(ACCOUNTS);
});

test("an export has the published columns, and what people typed opens as text", async () => {
  const { text } = await bank.owner.get("/accounts.csv?status=active");

  expect(text.split("\r\n")).toEqual([
    "Number,Name,Email,Identity number,Branch code,Account type,Status,Balance",
    `${await bank.numberOf(account)},'=HYPERLINK(1),,'+1,HQ,Everyday Savings,active,1010.00`,
    "",
  ]);
});

test("a file that is refused gets an error page, and a stranger is sent to sign in", async () => {
  const badDate = await bank.owner.get(`${account}/statement.csv?from=2026-02-30`);
  const stranger = await portal.visitor().get(`${account}/statement.pdf`);

  expect(badDate.status).toBe(400);
  expect(badDate.headers.get("Content-Type")).toContain("text/html");
  expect(stranger.headers.get("Location")).toMatch(/^\/login\?returnTo=/);
});

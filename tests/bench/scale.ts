import { randomInt } from "node:crypto";
import { sql } from "kysely";
import { fillServedBank } from "../support/fill";
import { fillLoans } from "../support/fill-loans";
import { report } from "./report";
import { peakResidentMiB } from "./served";
import { compareSizes } from "./two-sizes";

const ENTRIES_AN_ACCOUNT = 2.5;

/** For each page, a way to make an address of it. The people asked for keep changing. */
async function pagesOf({ db, bank }, accounts) {
  const [loans, savings] = [accounts / 10, accounts - accounts / 10];
  await fillServedBank(
    { db, bank },
    { accounts: savings, entries: accounts * ENTRIES_AN_ACCOUNT - loans, days: 365 },
  );
  await bank.owner.submit("/account-types/new", { name: "Loan", kind: "loan", interestRate: "9" });
  const { id: accountTypeId } = await db
    .selectFrom("accountTypes")
    .select("id")
    .where("kind", "=", "loan")
    .executeTakeFirst();
  const modelId = (await bank.open({ accountTypeId, amount: "5000" })).split("/").at(-1);
  await fillLoans(db, { modelId, count: loans, overDays: 365 });
  const { rows: people } = await sql`
    select accounts.id, number, name, identity_number
    from (select * from accounts order by id limit 5000) as accounts
    join customers on customers.id = customer_id order by random()`.execute(db);
  const { rows: oldest } = await sql`
    select json_build_array(opened_at, id)::text as key from accounts
    order by opened_at, id offset 25 limit 1`.execute(db);

  let asked = 0;
  const next = () => people[asked++ % people.length];
  const searchAt = (path) => (text) => `${path}?${new URLSearchParams({ q: text })}`;
  const [search, customers, anything] = ["/accounts", "/customers", "/search"].map(searchAt);
  return {
    "list, first page": () => "/accounts",
    "list, last page": () => `/accounts?after=${Buffer.from(oldest[0].key).toString("base64url")}`,
    "search: a name": () => search(next().name),
    "search: an identity number": () => search(next().identityNumber),
    "search: an account number": () => search(next().number),
    "search: its last four digits": () => search(randomInt(1000, 10_000)),
    "search: one name in 400": () => search(next().name.split(" ")[0]),
    "search: one name in 100": () => search("Sample"),
    "search: two letters, common": () => search("ar"),
    "search: two letters, in none": () => search("zq"),
    "customers, first page": () => "/customers",
    "customers: one name in 100": () => customers("Sample"),
    "customers: a name": () => customers(next().name),
    "customers: an identity number": () => customers(next().identityNumber),
    "one box: one name in 100": () => anything("Sample"),
    "one box: a name": () => anything(next().name),
    "one box: an identity number": () => anything(next().identityNumber),
    "one box: an account number": () => anything(next().number),
    "an account's page": () => `/accounts/${next().id}`,
    "the arrears list": () => "/reports/arrears",
    dashboard: () => "/dashboard",
  };
}

async function exportAll({ portal, bank }, accounts) {
  const started = performance.now();
  const { text } = await bank.owner.get("/accounts.csv");
  // The header, the two models that the accounts were made from, and the end of the last line.
  const rows = text.split("\r\n").length - 4;
  if (rows !== accounts) throw new Error(`${rows} rows were exported of ${accounts}`);
  const seconds = Math.round((performance.now() - started) / 1000);
  const peak = Math.round(peakResidentMiB(portal));
  report(
    `Exporting ${rows} rows`,
    `${seconds} s, at a peak of ${peak} MiB`,
    "under 512",
    peak < 512,
  );
}

export const benchScale = (size) =>
  compareSizes([size / 100, size], "accounts", pagesOf, (large) => exportAll(large, size));

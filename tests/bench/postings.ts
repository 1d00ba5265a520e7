import { randomInt, randomUUID } from "node:crypto";
import { sql } from "kysely";
import pg from "pg";
import { findRecords } from "~/access/references/find-records.server";
import { once } from "~/access/run/idempotency.server";
import { post } from "~/ledger/post.server";
import { transfer } from "~/payments/transfer.server";
import { confine } from "~db/tenant";
import { fillServedBank } from "../support/fill";
import { issueKey } from "../support/served-keys";
import { CONNECTIONS, compareRates } from "./load";
import { report, reportRatio } from "./report";
import { peakResidentMiB, withServedBank } from "./served";
import { postSigned } from "./signed";

const TRADING_ACCOUNTS = 50;
const ACCOUNTS_A_BRANCH = 200;

const BARE_LEDGER = `
  create schema bare;
  create table bare.accounts (id uuid primary key, balance bigint not null);
  create table bare.entries (id uuid primary key default gen_random_uuid(), at timestamptz not null);
  create table bare.lines (
    id bigint generated always as identity primary key,
    entry_id uuid not null references bare.entries, account_id uuid not null references bare.accounts,
    amount bigint not null);
  insert into bare.accounts select id, balance_minor from accounts;
  create function bare.transfer(payer uuid, payee uuid, amount bigint) returns void
    language plpgsql as $$
  declare
    entry uuid;
  begin
    perform from bare.accounts where id in (payer, payee) order by id for no key update;
    update bare.accounts set balance = balance - amount where id = payer;
    update bare.accounts set balance = balance + amount where id = payee;
    insert into bare.entries (at) values (now()) returning id into entry;
    insert into bare.lines (entry_id, account_id, amount)
    values (entry, payer, -amount), (entry, payee, amount);
  end $$;
  analyze bare.accounts`;

const anyOf = (accounts) => accounts[randomInt(accounts.length)];

function pairOf(accounts) {
  const payer = anyOf(accounts);
  return [payer, anyOf(accounts.filter((account) => account !== payer))];
}

/** The ledger's part of a transfer, by the pipeline's own steps: lock, confine, claim the key, post. */
function postTransfer(db, caller, [payer, payee]) {
  return db.transaction().execute(async (transaction) => {
    const wanted = [payer, payee].map(({ id }, index) => ({
      field: `account${index}`,
      kind: "account",
      relation: "subject",
      id,
    }));
    const [{ bank }] = await findRecords(transaction, wanted, [payer.bankId], true);
    await confine(transaction, { role: "bank", id: bank.id });
    const now = new Date();
    const attempt = { operation: transfer, actor: caller, key: randomUUID(), input: wanted, now };
    const lines = [
      { book: "customer", accountId: payer.id, amountMinor: -1n, description: "Transfer out" },
      { book: "customer", accountId: payee.id, amountMinor: 1n, description: "Transfer in" },
    ];
    const books = { db: transaction, bank, now, caller, approver: null, holdsOn: () => true };
    return once(transaction, attempt, () => post(books, { kind: "transfer", lines }));
  });
}

export function benchPostings() {
  return withServedBank(async (served) => {
    const { portal, db, url, bank } = served;
    await fillServedBank(served, { accounts: 20 * ACCOUNTS_A_BRANCH });
    await sql.raw(BARE_LEDGER).execute(db);
    const bare = new pg.Pool({ connectionString: url, max: CONNECTIONS, idleTimeoutMillis: 0 });
    const key = await issueKey(bank.owner, "site", ["staff"]);
    const owner = await db.selectFrom("logins").select("id").executeTakeFirst();
    const all = await db
      .selectFrom("accounts")
      .select(["id", "number", "bankId", "branchId"])
      .where("balanceMinor", ">", 0)
      .orderBy("id")
      .execute();
    const trading = all.slice(0, TRADING_ACCOUNTS);
    const spread = all.slice(-ACCOUNTS_A_BRANCH);
    const atOneBranch = all.filter(({ branchId }) => branchId === bank.branchId);
    const move = (account, how, fields) =>
      postSigned(key, `${portal.url}/api/v1/accounts/${account.id}/${how}`, {
        amount: "0.01",
        ...fields,
      });
    const depositInTurn = (accounts) => (turn) =>
      move(accounts[turn % accounts.length], "deposits");

    const signedTransfer = () => {
      const [payer, payee] = pairOf(trading);
      return move(payer, "transfers", { toAccountNumber: payee.number });
    };

    const rates = await compareRates(served, {
      "bare function": () =>
        bare.query({
          name: "transfer",
          text: "select bare.transfer($1, $2, 1)",
          values: pairOf(trading).map(({ id }) => id),
        }),
      "ledger postings": () => postTransfer(db, owner, pairOf(trading)),
      "signed transfers": signedTransfer,
      "deposits, 20 branches": depositInTurn(spread),
      "deposits, one branch": depositInTurn(atOneBranch),
    }).finally(() => bare.end());

    reportRatio(rates, "ledger postings", "bare function", 0.6);
    reportRatio(rates, "signed transfers", "bare function", 0.2);
    reportRatio(rates, "deposits, one branch", "deposits, 20 branches", 0.8);

    // Apart from the others, since the mail goes on being sent afterwards.
    await sql`update customers set email = identity_number || '@people.example'`.execute(db);
    const mailed = await compareRates(served, { "mailed transfers": signedTransfer });
    reportRatio({ ...rates, ...mailed }, "mailed transfers", "bare function", 0.2);
    const peak = Math.round(peakResidentMiB(portal));
    report("Peak resident memory", `${peak} MiB`, "under 512", peak < 512);
  });
}

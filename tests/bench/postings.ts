import { randomInt } from "node:crypto";
import { sql } from "kysely";
import pg from "pg";
import { fillServedBank } from "../support/fill";
import { issueKey } from "../support/served-keys";
import { CONNECTIONS, compareRates } from "./load";
import { report, reportRatio } from "./report";
import { peakResidentMiB, withServedBank } from "./served";
import { postSigned } from "./signed";

const TRADING_ACCOUNTS = 50;
const ACCOUNTS_A_BRANCH = 200;
const BATCH_SIZE = 500;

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

/** A bank with four eyes on, a site key, and a way to post with it. */
export async function tradingBank(served) {
  const { portal, db, bank } = served;
  await fillServedBank(served, { accounts: 20 * ACCOUNTS_A_BRANCH });
  await bank.hire("manager");
  await bank.owner.submit("/bank/four-eyes", { amount: "100000" });
  const key = await issueKey(bank.owner, "site", ["staff"]);
  const all = await db
    .selectFrom("accounts")
    .select(["id", "number", "customerId", "branchId"])
    .where("balanceMinor", ">", 0)
    .orderBy("id")
    .execute();
  const move = (account, how, fields) =>
    postSigned(key, `${portal.url}/api/v1/accounts/${account.id}/${how}`, fields);
  const transferAmong = (accounts) => () => {
    const [payer, payee] = pairOf(accounts);
    return move(payer, "transfers", { toAccountNumber: payee.number, amount: "0.01" });
  };
  return { all, move, transferAmong, trading: all.slice(0, TRADING_ACCOUNTS) };
}

export function benchPostings() {
  return withServedBank(async (served) => {
    const { portal, db, url, bank } = served;
    const { all, move, transferAmong, trading } = await tradingBank(served);
    await sql.raw(BARE_LEDGER).execute(db);
    const bare = new pg.Pool({ connectionString: url, max: CONNECTIONS, idleTimeoutMillis: 0 });
    const mailed = all.slice(TRADING_ACCOUNTS, 2 * TRADING_ACCOUNTS);
    await sql`update customers set email = identity_number || '@people.example'
      where id = any (${mailed.map(({ customerId }) => customerId)}::uuid[])`.execute(db);
    portal.mail.keepsNothing = true;

    const depositInTurn = (accounts) => (turn) =>
      move(accounts[turn % accounts.length], "deposits", { amount: "0.01" });
    async function sendBatch() {
      const payer = anyOf(trading);
      const others = trading.filter((account) => account !== payer);
      const transfers = Array.from({ length: BATCH_SIZE }, () => ({
        toAccountNumber: anyOf(others).number,
        amount: "0.01",
      }));
      await move(payer, "batches", { transfers });
    }

    const rates = await compareRates(served, {
      "bare function": () =>
        bare.query({
          name: "transfer",
          text: "select bare.transfer($1, $2, 1)",
          values: pairOf(trading).map(({ id }) => id),
        }),
      "signed transfers": transferAmong(trading),
      "mailed transfers": transferAmong(mailed),
      // Each locks all the accounts, so more connections would only wait.
      "transfers in batches": Object.assign(sendBatch, { each: BATCH_SIZE, connections: 2 }),
      "deposits, 20 branches": depositInTurn(all.slice(-ACCOUNTS_A_BRANCH)),
      "deposits, one branch": depositInTurn(
        all.filter(({ branchId }) => branchId === bank.branchId),
      ),
    }).finally(() => bare.end());

    reportRatio(rates, "signed transfers", "bare function", 0.2);
    reportRatio(rates, "mailed transfers", "bare function", 0.1);
    reportRatio(rates, "transfers in batches", "bare function", 0.5);
    reportRatio(rates, "deposits, one branch", "deposits, 20 branches", 0.8);
    const peak = Math.round(peakResidentMiB(portal));
    report("Peak resident memory", `${peak} MiB`, "under 512", peak < 512);
  });
}

import { randomInt, randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { vi } from "vitest";
import { ApiClient } from "./keys";
import { issueKey } from "./served-keys";
import { PUBLIC_URL } from "./world";

const CLIENTS = 10;
const BATCH_ROWS = 40;
// Few, so that the clients contend for their locks.
const ACCOUNTS = 3;
const OPENING_MINOR = 10_000_000_000;
const KINDS = ["deposit", "withdraw", "transfer", "open", "read", "batch", "transfer"];
const API_PATHS = {
  deposit: "deposits",
  withdraw: "withdrawals",
  transfer: "transfers",
  batch: "batches",
};
const SUCCESSES = [200, 201, 302];

const decimal = (minor) => (minor / 100).toFixed(2);

/**
 * Clients that move money, open accounts and read, through the forms and the signed API. Each write
 * carries its idempotency key into the books, as its remarks or its holder's name.
 */
export class MixedLoad {
  /** Every write that was sent. One that was acknowledged has a `receipt`. */
  writes = [];
  /** The status of each request that failed, or "no answer". */
  failures = [];
  payrolls = [];
  accounts = [];
  #sent = 0;
  #answers = new EventEmitter();

  /** The bank's portal must have the `PUBLIC_URL` that the API client signs for. */
  async prepare(bank) {
    this.bank = bank;
    const key = await issueKey(bank.owner, "site", ["staff"]);
    this.api = new ApiClient({}, { kind: "site", ...key });
    for (let index = 0; index < ACCOUNTS; index++) {
      // One holder is mailed as money leaves, which keeps the mail worker busy too.
      const holder = index === 0 && { email: "holder@people.example" };
      const path = await bank.open({ amount: decimal(OPENING_MINOR), ...holder });
      this.accounts.push({ path, number: await bank.numberOf(path) });
    }
    return this;
  }

  /** Lets `fault` strike while all clients are busy, and goes on until they are served again. */
  async through(fault) {
    let running = true;
    const isOver = async () => {
      const answer = await this.bank.owner.get("/readyz").catch(() => null);
      return !running || answer?.status === 200;
    };
    const client = async () => {
      while (running) {
        if (!(await this.#step())) await vi.waitUntil(isOver, { interval: 250, timeout: 120_000 });
      }
    };
    const strike = async () => {
      try {
        await this.#successes(randomInt(10, 30));
        await fault();
        await this.#successes(2 * CLIENTS);
      } finally {
        running = false;
      }
    };
    await Promise.all([strike(), ...Array.from({ length: CLIENTS }, client)]);
  }

  /** Sends a write, for the first time or again. Returns its receipt, or null if it failed. */
  send({ kind, byApi, key, from, to, amountMinor }) {
    const { branchId, accountTypeId } = this.bank;
    const fields = {
      amount: decimal(amountMinor),
      ...(kind === "transfer" && { toAccountNumber: to.number }),
      ...(kind === "open"
        ? { name: key, identityNumber: key.slice(-12), branchId, accountTypeId }
        : { remarks: key }),
    };
    if (kind === "batch") return this.#sendBatch({ key, from, to, fields });
    if (byApi) {
      const path = kind === "open" ? "/accounts" : `${from.path}/${API_PATHS[kind]}`;
      return this.#outcome(this.#call("POST", path, fields, key));
    }
    const path = kind === "open" ? "/accounts/new" : `${from.path}/${kind}`;
    return this.#outcome(this.bank.owner.post(path, { ...fields, idempotencyKey: key }));
  }

  /** Only its first row has the key, so that the books hold that once. */
  #sendBatch({ key, from, to, fields: { amount } }) {
    const transfers = Array.from({ length: BATCH_ROWS }, (_, row) => ({
      toAccountNumber: to.number,
      amount,
      remarks: row === 0 ? key : undefined,
    }));
    return this.#outcome(this.#call("POST", `${from.path}/batches`, { transfers }, key));
  }

  /** Uploads and confirms a file, which the worker then pays while the clients go on. */
  async startPayroll(rows) {
    const [from, to] = this.accounts;
    const write = { kind: "batch", from, to, key: randomUUID(), amountMinor: 1, rows };
    const lines = Array.from(
      { length: rows },
      (_, row) => `${to.number},0.01,${row ? "" : write.key}`,
    );
    const file = new File([`Account number,Amount,Remarks\n${lines.join("\n")}`], "wages.csv");
    const { owner } = this.bank;
    const { headers } = await owner.upload("/batches/new", file, {
      fromAccountNumber: from.number,
    });
    await owner.submit(headers.get("Location"), { again: "on" });
    this.payrolls.push(write);
  }

  /** Each account's balance by its number, or by its holder's name, if every write is booked once. */
  expectedBalances() {
    const balances = Object.fromEntries(this.accounts.map(({ number }) => [number, OPENING_MINOR]));
    for (const { kind, key, from, to, rows = BATCH_ROWS, ...write } of [
      ...this.writes,
      ...this.payrolls,
    ]) {
      const amountMinor = write.amountMinor * (kind === "batch" ? rows : 1);
      if (kind === "open") balances[key] = amountMinor;
      else balances[from.number] += kind === "deposit" ? amountMinor : -amountMinor;
      if (kind === "transfer" || kind === "batch") balances[to.number] += amountMinor;
    }
    return balances;
  }

  async #step() {
    const serial = this.#sent++;
    const kind = KINDS[serial % KINDS.length];
    const byApi = serial % 2 === 0;
    const [from, to] = [serial, serial + 1].map((index) => this.accounts[index % ACCOUNTS]);
    if (kind === "read")
      return this.#outcome(byApi ? this.#call("GET", from.path) : this.bank.owner.get(from.path));

    const write = { kind, byApi, from, to, key: randomUUID(), amountMinor: randomInt(1, 10_000) };
    this.writes.push(write);
    write.receipt = await this.send(write);
    return write.receipt;
  }

  #call(method, path, fields, idempotencyKey) {
    const { url, ...request } = this.api.prepare(method, path, fields, {
      idempotencyKey,
      at: new Date(),
    });
    return this.bank.owner.request(url.slice(PUBLIC_URL.length), request);
  }

  async #outcome(request) {
    const { status, headers, text } = await request.catch(() => ({ status: "no answer" }));
    if (!SUCCESSES.includes(status)) {
      this.failures.push(status);
      return null;
    }
    this.#answers.emit("success");
    return headers.get("Location") ?? text;
  }

  async #successes(count) {
    for (let seen = 0; seen < count; seen++) await once(this.#answers, "success");
  }
}

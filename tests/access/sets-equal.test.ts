import { EventEmitter } from "node:events";
import fc from "fast-check";
import { expect, inject, onTestFinished, test } from "vitest";
import { createWebhook } from "~/api/webhooks/manage-webhooks.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { deposit } from "~/counter/deposit.server";
import { withdraw } from "~/counter/withdraw.server";
import { sealLabel } from "~/outbox/mail/queue.server";
import { transfer } from "~/payments/transfer.server";
import { withCheckDigits } from "~/values/account-number";
import { connect } from "~db/connection";
import { accountRow } from "../support/banks";
import { faultsOf, giveFee } from "../support/books";
import { createDatabase } from "../support/databases";
import { bankOn, SHORT_LOAN } from "../support/interest";
import { newKey } from "../support/keys";
import { moveTo } from "../support/money";
import { weighted } from "../support/properties";
import { asCaller, inOneSet, introduce, writersOf } from "../support/sets";
import { query } from "../support/sql";

const aCall = fc.record({
  kind: weighted({ deposit: 3, cheque: 1, withdrawal: 3, transfer: 8, repeat: 3, reuse: 1 }),
  by: weighted({ teller: 3, key: 3, holder: 2 }),
  // The first account comes up most.
  from: weighted({ 0: 5, 1: 2, 2: 2, 3: 1, 4: 1 }),
  to: fc.nat(5),
  amount: weighted({ "0.07": 3, "12.34": 4, 45: 3, 90: 1, 5000: 1, none: 1 }),
  pick: fc.nat(2),
});

/** Savings with fees, a loan, a frozen account, four eyes and a webhook, with a month's interest due. */
async function setUp(dailyTotal) {
  const bank = await bankOn("2026-01-15");
  const { owner, world } = bank;
  const accountTypeId = await bank.type({ interestRate: "3.65", minimumBalance: "5" });
  await giveFee(bank, accountTypeId, "withdrawal", { amount: "0.50" });
  await giveFee(bank, accountTypeId, "transfer", { percent: "1" });
  const { holder, accountId } = await bank.customer({ accountTypeId, amount: "300" });
  const { customerId } = await accountRow(world, accountId);
  const ids = [
    accountId,
    await bank.open({ accountTypeId, email: world.person().email }),
    await bank.open(),
    await bank.openOn(SHORT_LOAN, "150", { customerId }),
    await bank.open(),
  ];
  await moveTo(owner, ids[4], "frozen");
  const callers = { holder, teller: await bank.hire("staff"), key: asCaller(await newKey(owner)) };
  await bank.hire("manager");
  await owner.do(createWebhook, { url: "https://hooks.example/in", events: "entry.posted" });
  await owner.do(setFourEyes, { amount: "80" });
  await owner.do(setLimits, { dailyTotal });
  await bank.skipTo("2026-02-01");
  const numbers = await Promise.all(ids.map(async (id) => (await accountRow(world, id)).number));
  return { world, callers, ids, numbers: [...numbers, withCheckDigits("1234567890")] };
}

function callsFrom(seed, { callers, ids, numbers }) {
  const made = [];
  for (const [turn, step] of fc.sample(aCall, { seed, numRuns: 150, unbiased: true }).entries()) {
    const { kind, by, from, to, amount, pick } = step;
    const earlier = made.at(-1 - pick);
    const input = { accountId: ids[from], amount, remarks: `Call ${turn}` };
    const fresh = {
      deposit: [deposit, input],
      cheque: [deposit, { ...input, method: "cheque", chequeNumber: `${turn}` }],
      withdrawal: [withdraw, input],
    }[kind] ?? [transfer, { ...input, toAccountNumber: numbers[to] }];
    made.push(
      earlier && kind === "repeat"
        ? earlier
        : earlier && kind === "reuse"
          ? { ...earlier, input: { ...earlier.input, remarks: "Other" } }
          : { by, operation: fresh[0], input: fresh[1], idempotencyKey: `key-${turn}` },
    );
  }
  return made.map(
    ({ by, operation, input, idempotencyKey }, turn) =>
      () =>
        callers[by].do(operation, input, { idempotencyKey, requestId: `call-${1000 + turn}` }),
  );
}

/** Runs `work` on a copy of the world's database, as a node of its own. */
async function onCopy(world, work) {
  const copy = await createDatabase(inject("postgres").url, world.database.name);
  const db = connect(copy.url, () => {});
  onTestFinished(() => db.destroy().then(copy.drop));
  const own = { db: world.db, runtime: world.runtime };
  Object.assign(world, { db, runtime: { ...world.runtime, db, events: new EventEmitter() } });
  return work().finally(() => Object.assign(world, own));
}

/** All that the calls have left behind, with what is drawn at random replaced. */
async function traces(world, settled) {
  const read = (text) => query(world, text);
  const mail = await read("select id, recipient, sealed_message from mail_queue");
  const all = {
    answers: settled.map(({ value, reason }) => value ?? [reason.code ?? "waits", reason.message]),
    balances: await read(
      "select number, balance_minor::text, last_posted_on, last_active_on from accounts order by 1",
    ),
    lines: await read(
      `select account_id, book, amount_minor::text, balance_minor::text, l.business_date, description, remarks, kind
       from lines l join entries e on e.id = entry_id order by account_id, l.id`,
    ),
    audit: await read(
      `select request_id, operation, outcome, actor_id, key_id, record_id, details from audit_records
       where request_id like 'call-%' order by request_id, id`,
    ),
    keys: await read("select key, input_hash, tenant_id, result from idempotency_keys order by 1"),
    approvals: await read("select input, reason from approvals order by input::text"),
    tallies: await read(
      "select login_id, customer_id, amount_minor::text from daily_tallies order by 1, 2",
    ),
    mail: mail.map(
      ({ id, recipient, sealedMessage }) =>
        `${recipient} ${world.runtime.vault.open(sealLabel(id), sealedMessage)}`,
    ),
    events: (await read("select payload from webhook_deliveries")).map(({ payload }) => payload),
  };
  const plain = JSON.parse(
    JSON.stringify(all)
      .replace(/(?<=(entryId|awaitsApproval|approvalId)\\?":\\?")[\w-]{36}/g, "ID")
      .replace(/\b[\dA-Z]{4}-[\dA-Z]{4}-[\dA-Z]{4}\b(?!-)(?<![\da-f]-.{14})/g, "REFERENCE"),
  );
  return {
    ...plain,
    mail: plain.mail.sort(),
    events: plain.events.sort(),
    faults: await faultsOf(world),
    writers: await writersOf(world, "call-"),
  };
}

test.for([
  [1, undefined],
  [2, "400"],
])(
  "the same calls leave the same traces, singly and in sets (seed %i)",
  async ([seed, dailyTotal]) => {
    const scene = await setUp(dailyTotal);
    const { world, callers, ids } = scene;
    const calls = callsFrom(seed, scene);
    await world.db.destroy();

    const run = (sizes) =>
      onCopy(world, async () => {
        await introduce(Object.values(callers), ids[0]);
        const settled = [];
        for (const size of sizes)
          settled.push(...(await inOneSet(calls.slice(settled.length, settled.length + size))));
        return traces(world, settled);
      });
    const { writers: alone, ...singly } = await run(calls.map(() => 1));
    const { writers: together, ...inSets } = await run(
      fc.sample(fc.integer({ min: 3, max: 24 }), { seed, numRuns: 50, unbiased: true }),
    );

    expect(inSets).toEqual(singly);
    expect(singly.faults).toEqual([]);
    expect(together).toBeLessThan(alone);
    expect(singly.answers.map((answer) => answer[0] ?? "done")).toEqual(
      expect.arrayContaining([
        "done",
        "waits",
        "not-enough-money",
        "suspended",
        "invalid-input",
        "idempotency-key-reused",
        "no-such-payee",
      ]),
    );
  },
);

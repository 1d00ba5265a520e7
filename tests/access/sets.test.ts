import { EventEmitter } from "node:events";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { perform } from "~/access/pipeline.server";
import { revokeKey } from "~/api/keys/manage-keys.server";
import { deposit } from "~/counter/deposit.server";
import { transfer } from "~/payments/transfer.server";
import { removeRole } from "~/staff/remove-role.server";
import { accountRow } from "../support/banks";
import { staffedBank } from "../support/insiders";
import { newKey } from "../support/keys";
import { balancesOf, moveTo, payIn, payOut } from "../support/money";
import { outcomeOf, rolesOf } from "../support/people";
import { asCaller, inOneSet, introduce, writersOf } from "../support/sets";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, teller, ids;
beforeEach(async () => {
  bank = await staffedBank(world);
  teller = bank.teller;
  ids = [await bank.open(), await bank.open(), await bank.open()];
  await introduce([teller, bank.manager], ids[0]);
});

const fatesOf = (settled) =>
  settled.map(({ reason }) => (reason ? (reason.status ? reason.code : "fault") : "done"));
const depositing = (accountId, fields, call) => () =>
  teller.do(deposit, { accountId, amount: "1", ...fields }, call);

/** Holds an account, as a long batch would, until the returned function is called. */
async function hold(id) {
  const holder = await world.db.startTransaction().execute();
  await holder.selectFrom("accounts").select("id").where("id", "=", id).forNoKeyUpdate().execute();
  return () => holder.rollback().execute();
}

const untilWaiting = () =>
  vi.waitUntil(
    async () =>
      (
        await query(
          world,
          "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'",
        )
      ).length,
    { timeout: 30_000 },
  );

test("a flood is taken in sets, and none holds more than 32 calls", async () => {
  const calls = Array.from({ length: 100 }, () => depositing(ids[0], {}, { requestId: "flood" }));

  await Promise.all(calls.map((call) => call()));

  const sets = await query(
    world,
    "select count(*)::int as size from audit_records where request_id = 'flood' group by xmin::text",
  );
  expect(Math.max(...sets.map(({ size }) => size))).toSatisfy((most) => most > 1 && most <= 32);
  expect(await balancesOf(world, ids[0])).toEqual([20_000n]);
});

test("a colleague's call does not wait behind the whole of a flood", async () => {
  const flood = Array.from({ length: 96 }, () => depositing(ids[0]));

  await inOneSet([...flood, () => payIn(bank.manager, ids[0], "0.07")]);

  const [{ balanceMinor }] = await query(
    world,
    `select balance_minor from lines where account_id = '${ids[0]}' and amount_minor = 7`,
  );
  expect(balanceMinor).toBe(10_207n);
});

test("what the database refuses of one call is that call's fault alone", async () => {
  await query(
    world,
    "alter table entries add constraint unlucky check (remarks is distinct from 'Unlucky') not valid",
  );
  onTestFinished(() => query(world, "alter table entries drop constraint unlucky"));

  const settled = await inOneSet([
    depositing(ids[0]),
    depositing(ids[0]),
    depositing(ids[1], { remarks: "Unlucky" }),
    depositing(ids[2]),
  ]);

  expect(fatesOf(settled)).toEqual(["done", "done", "fault", "done"]);
  expect(await balancesOf(world, ...ids)).toEqual([10_200n, 10_000n, 10_100n]);
});

test("an account that is locked elsewhere holds up only its own calls", async () => {
  const letGo = await hold(ids[1]);

  const [first, blocked, ...others] = [ids[0], ids[1], ids[2], ids[2]].map((id) =>
    depositing(id)(),
  );
  await Promise.all([first, ...others]);
  expect(await balancesOf(world, ...ids)).toEqual([10_100n, 10_000n, 10_200n]);

  await letGo();
  await blocked;
  expect(await balancesOf(world, ids[1])).toEqual([10_100n]);
});

test("a nonce is good once within a set, and a bad signature harms nobody else", async () => {
  const key = await newKey(bank.owner);
  await key.deposit(ids[0]);
  const signed = () => key.prepare("POST", `/accounts/${ids[0]}/deposits`, { amount: "1" });
  const [twice, forged] = [signed(), signed()];
  forged.headers.signature = signed().headers.signature;

  const answers = await Promise.all(
    [signed(), twice, twice, forged, signed()].map((one) => key.send(one)),
  );

  expect(answers.map(({ verdict }) => verdict).sort()).toEqual([
    "201",
    "201",
    "201",
    "401 bad-key",
    "401 replayed-request",
  ]);
});

test("a set cannot be used to narrow down what a stranger's loan owes", async () => {
  const { holder, accountId } = await bank.customer({ amount: "9000" });
  const { number } = await accountRow(world, await bank.open({ accountTypeId: bank.loan }));
  await introduce([holder], accountId);
  const trying = (amount) => () =>
    holder.do(transfer, { accountId, toAccountNumber: number, amount });

  const settled = await inOneSet(["900", "800", "700", "600", "500"].map(trying));

  expect(fatesOf(settled)).toEqual([
    "payee-cannot-take",
    "payee-cannot-take",
    "too-often",
    "too-often",
    "too-often",
  ]);
});

test.for([
  [
    "a role is removed",
    async () => [
      teller,
      async () => bank.owner.do(removeRole, { roleId: (await rolesOf(bank, teller))[0].id }),
    ],
  ],
  [
    "a key is revoked",
    async () => {
      const key = await newKey(bank.owner);
      return [asCaller(key), () => bank.owner.do(revokeKey, { keyId: key.keyId })];
    },
  ],
])("once %s, nothing leaves by calls that were already waiting", async ([, arrange]) => {
  const [caller, revoke] = await arrange();
  await introduce([caller], ids[0]);
  const letGo = await hold(ids[0]);
  const calls = Array.from({ length: 4 }, () => outcomeOf(payOut(caller, ids[0], "1")));
  await untilWaiting();

  await revoke();
  await letGo();

  expect(await Promise.all(calls)).not.toContain("done");
  expect(await balancesOf(world, ids[0])).toEqual([10_000n]);
});

test("two nodes' sets spend one balance once, and stop at a freeze", async () => {
  const nodes = [world.runtime, { ...world.runtime, events: new EventEmitter() }];
  const { sessionToken, networkAddress } = teller;
  const { number: toAccountNumber } = await accountRow(world, await bank.open());
  const payOuts = (accountId, amount, requestId) =>
    Array.from({ length: 60 }, (_, turn) =>
      outcomeOf(
        perform(
          transfer,
          {
            input: { accountId, amount, toAccountNumber },
            requestId,
            sessionToken,
            networkAddress,
            confirmation: {},
          },
          nodes[turn % 2],
        ),
      ),
    );
  await Promise.all(payOuts(ids[2], "0.01", "first"));

  const outcomes = await Promise.all(payOuts(ids[0], "4", "racing"));
  expect(outcomes.filter((outcome) => outcome === "done")).toHaveLength(25);
  expect(await writersOf(world, "racing")).toBeLessThan(25);

  const amid = payOuts(ids[1], "1", "amid");
  await moveTo(bank.owner, ids[1], "frozen");
  const confirmed = await balancesOf(world, ids[1]);
  await Promise.all(amid);
  expect(await balancesOf(world, ids[1])).toEqual(confirmed);
});

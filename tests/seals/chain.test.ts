import { createHash } from "node:crypto";
import { beforeEach, describe, expect, test } from "vitest";
import { createVault } from "~/access/caller/vault.server";
import { checkEveryChain } from "~/host/prove-books";
import { checkChain, onOneSnapshot } from "~/seals/check-seals.server";
import { exportSeal } from "~/seals/manage-seals.server";
import { recordsOf } from "~/seals/records.server";
import { reseal } from "~/seals/reseal.server";
import { sealWaiting } from "~/seals/seal-records.server";
import { readSeals } from "~/seals/seal-text";
import { emptyWorld } from "../support/backups";
import { openBank } from "../support/banks";
import { payIn, payOut } from "../support/money";
import { behindOurBack, sealFaults } from "../support/seals";
import { query, rowsOf } from "../support/sql";

let world, bank, accountId, slip;
beforeEach(async () => {
  world = await emptyWorld();
  bank = await openBank(world);
  accountId = await bank.open({ amount: "1000" });
  slip = await payOut(bank.owner, accountId, "900");
  await payIn(bank.owner, accountId, "5");
});

const shrinkWithdrawal = () =>
  `update lines set amount_minor = amount_minor / 9 where entry_id = '${slip.entryId}'`;
const forgedEntry = () => `
  insert into entries (id, bank_id, currency, reference, kind, business_date, posted_at)
  values (gen_random_uuid(), '${bank.id}', 'USD', 'FORGED', 'deposit', '2026-03-10', now())`;
const faultsAfter = async (statements, kept) => {
  await behindOurBack(world, statements);
  return sealFaults(world, kept);
};

/** Works every hash out anew from the records as they are now, as the manual describes. */
async function rewriteChain() {
  const links = (await rowsOf(world, "seals", { bankId: bank.id })).sort((one, other) =>
    Number(one.position - other.position),
  );
  const recordOf = await recordsOf(world.db, links);
  let hash = Buffer.alloc(0);
  const updates = links.map(({ position, ...link }) => {
    hash = createHash("sha256").update(hash).update(recordOf(link).digest()).digest();
    return `update seals set hash = '\\x${hash.toString("hex")}'
      where bank_id = '${bank.id}' and position = ${position}`;
  });
  await behindOurBack(world, updates.join(";"));
  return hash.toString("hex");
}

describe("once history is sealed, check names", () => {
  beforeEach(async () => expect(await sealFaults(world)).toEqual([]));

  test.for([
    ["a changed amount", shrinkWithdrawal],
    ["a changed poster", () => `update entries set posted_by = null where id = '${slip.entryId}'`],
    [
      "a changed description",
      () => `update lines set description = 'Fee' where entry_id = '${slip.entryId}'`,
    ],
  ])("the entry with %s, and no other", async ([, statement]) => {
    expect(await faultsAfter(statement())).toEqual([
      expect.stringMatching(`Record \\d+, entry ${slip.reference} of 2026-03-10, has been changed`),
    ]);
  });

  test("the first of several changes first", async () => {
    const faults = await faultsAfter(`
      update audit_records set actor_id = null where operation = 'account.deposit';
      delete from audit_records where operation = 'account.withdraw'; ${shrinkWithdrawal()}`);

    expect(faults).toEqual([
      expect.stringContaining(`${slip.reference} of 2026-03-10, has been changed`),
      expect.stringMatching(/audit record \d+, has been removed/),
      expect.stringContaining("(account.deposit), has been changed"),
    ]);
  });

  test.for(["account.withdraw", "account.deposit"])(
    "where the record of %s was removed together with its seal",
    async (operation) => {
      const faults = await faultsAfter(`
        with gone as (delete from audit_records where operation = '${operation}' returning id)
        delete from seals where audit_id in (table gone)`);

      expect(faults).toEqual([expect.stringMatching(/after entry .*, has been removed with its/)]);
    },
  );

  test("an inserted entry, whether or not it was queued to be sealed", async () => {
    expect(await faultsAfter(forgedEntry())).toEqual([
      expect.stringContaining("entry FORGED of 2026-03-10 has been inserted, or left unsealed"),
    ]);

    const faults = await faultsAfter(`insert into seal_queue (bank_id, entry_id)
      select bank_id, id from entries where reference = 'FORGED'`);
    expect(faults).toEqual([expect.stringMatching(/FORGED .* before it could be sealed/)]);
  });

  test("an inserted entry that has a seal outside the chain", async () => {
    const faults = await faultsAfter(`${forgedEntry()};
      insert into seals select bank_id, 0, id, null, '' from entries where reference = 'FORGED'`);

    expect(faults).toEqual([expect.stringMatching(/FORGED .* with a seal outside the chain/)]);
  });

  test("an inserted audit record that shares an entry's seal", async () => {
    const faults = await faultsAfter(`with forged as (
        insert into audit_records (bank_id, at, operation, outcome, network_address, request_id, details)
        values ('${bank.id}', now(), 'approval.decide', 'done', '', '', '{}') returning id)
      update seals set audit_id = (table forged) where entry_id = '${slip.entryId}'`);

    expect(faults).toEqual([expect.stringContaining("inserted under its seal")]);
  });

  test("a table that a view stands in for", async () => {
    await query(
      world,
      "alter table audit_records rename to hidden; create view audit_records as table hidden",
    );

    expect(await sealFaults(world)).toContainEqual(
      expect.stringContaining("audit_records has been replaced"),
    );
  });

  test("a chain whose hashes were all worked out again, with or without its head", async () => {
    await behindOurBack(world, shrinkWithdrawal());
    const hash = await rewriteChain();
    expect(await sealFaults(world)).toEqual([
      expect.stringContaining("not lead to its signed head"),
    ]);

    const faults = await faultsAfter(
      `update seal_heads set hash = '${hash}' where bank_id = '${bank.id}'`,
    );
    expect(faults).toEqual([expect.stringContaining("not signed with this secret key")]);

    await payIn(bank.owner, accountId, "1");
    expect(await sealWaiting(world.runtime)).toEqual([bank.id]);
  });

  test("by a seal that was kept elsewhere, a rewrite by somebody who has the secret key too", async () => {
    const { seals: kept } = readSeals((await bank.owner.do(exportSeal)).text);
    expect(await sealFaults(world, kept)).toEqual([]);

    await behindOurBack(world, shrinkWithdrawal());
    await query(
      world,
      `update seal_heads set hash = '${await rewriteChain()}' where bank_id = '${bank.id}'`,
    );
    await reseal(world.runtime);

    expect(await sealFaults(world)).toEqual([]);
    expect(await sealFaults(world, kept)).toEqual([
      expect.stringContaining("does not lead to the kept seal of 2026-03-10"),
    ]);
  });

  test("a new secret key, until the chains are signed with it, which hides no change", async () => {
    await behindOurBack(world, shrinkWithdrawal());
    await payIn(bank.owner, accountId, "1");
    const sealer = {
      ...world.runtime,
      vault: createVault("another key, since the first was lost"),
    };
    expect((await checkEveryChain(sealer)).faults.join()).toContain(
      "not signed with this secret key",
    );

    await reseal(sealer);

    expect((await checkEveryChain(sealer)).faults).toEqual([
      expect.stringContaining(slip.reference),
    ]);
  });
});

test.for([
  ["amount", shrinkWithdrawal],
  ["remarks", () => `update entries set remarks = 'Asked for' where id = '${slip.entryId}'`],
  ["details", () => `update audit_records set details = '{}' where operation = 'account.withdraw'`],
  [
    "address",
    () => `update audit_records set network_address = '' where operation = 'account.withdraw'`,
  ],
])(
  "a record whose %s is changed while it waits is named, whether or not the sealer runs",
  async ([, change]) => {
    await behindOurBack(world, change());
    const named = [
      expect.stringMatching(`(${slip.reference}|account.withdraw).* before it could be sealed`),
    ];

    const { faults } = await onOneSnapshot(world.db, (db) =>
      checkChain(db, world.runtime.vault, bank.id, []),
    );
    expect(faults).toEqual(named);
    expect(await sealFaults(world)).toEqual(named);
  },
);

test("a record that has been kept waiting is named", async () => {
  await query(
    world,
    `update seal_queue set queued_at = now() - interval '1 hour' where entry_id = '${slip.entryId}'`,
  );

  const { faults } = await onOneSnapshot(world.db, (db) =>
    checkChain(db, world.runtime.vault, bank.id, []),
  );
  expect(faults).toEqual([expect.stringMatching(`${slip.reference} .* left unsealed`)]);
});

test("eight writers and two sealers at once leave no record out, and none in twice", async () => {
  const accounts = [];
  while (accounts.length < 8) accounts.push(await bank.open());
  let writing = true;
  const sealers = [0, 1].map(async () => {
    while (writing) await sealWaiting(world.runtime);
  });

  await Promise.all(
    accounts.map(async (id) => {
      for (let turn = 0; turn < 15; turn++) await payIn(bank.owner, id, "1");
    }),
  ).finally(() => {
    writing = false;
  });
  await Promise.all(sealers);

  const records = [...(await rowsOf(world, "entries")), ...(await rowsOf(world, "auditRecords"))];
  expect(await checkEveryChain(world.runtime)).toEqual({ faults: [], records: records.length });
});

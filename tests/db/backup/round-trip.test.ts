import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { gunzipSync } from "node:zlib";
import { sql } from "kysely";
import { beforeAll, expect, test, vi } from "vitest";
import { downloadDocument } from "~/accounts/documents/download-document.server";
import { uploadDocument } from "~/accounts/documents/upload-document.server";
import { checkBooks } from "~/ledger/check-books.server";
import { backUp } from "~db/backup/back-up";
import { restore } from "~db/backup/restore";
import { emptyWorld, useScratchFiles } from "../../support/backups";
import { openBank } from "../../support/banks";
import { SAMPLES } from "../../support/files";
import { balancesOf, payIn, send } from "../../support/money";
import { everythingStored, query, rowsOf } from "../../support/sql";
import { useWorld } from "../../support/world";

// Every byte value, over many chunks of the stream.
const PASSPORT = Buffer.concat([SAMPLES.pdf, randomBytes(300_000), SAMPLES.pdf]);

const world = useWorld();
const newFile = useScratchFiles();
let bank, accountId, payeeId;

beforeAll(async () => {
  bank = await openBank(world);
  const customer = await bank.customer({ name: "Zoë 山田 \\. \\N", amount: "1000" });
  [accountId, payeeId] = [customer.accountId, await bank.open({ amount: "1000" })];
  await customer.holder.do(uploadDocument, { accountId, file: new File([PASSPORT], "id.pdf") });
  await world.deliverMail();
});

const backUpTo = (file) => backUp(world.database.url, file, world.runtime.vault.blind);

async function restored(file) {
  const copy = await emptyWorld();
  await restore(copy.database.url, file, copy.runtime.vault.blind);
  return copy;
}

/** Holds a backup between the balances and the lines, which it copies in that order. */
async function backUpAround(file, meanwhile) {
  const holder = await world.db.startTransaction().execute();
  await sql`lock table contacts`.execute(holder);
  const outcome = backUpTo(file).catch((error) => error);
  try {
    const waiting = `select pid from pg_locks join pg_stat_activity using (pid)
      where datname = current_database() and relation = 'contacts'::regclass and not granted`;
    const { pid } = await vi.waitUntil(async () => (await query(world, waiting))[0], 60_000);
    await meanwhile(pid);
  } finally {
    await holder.rollback().execute();
  }
  return outcome;
}

const filesNamedLike = (file) =>
  readdirSync(dirname(file)).filter((name) => name.startsWith(basename(file)));

test("a backup under load restores to sound books, with the same logins and documents", async () => {
  const file = newFile();
  const acknowledged = [await send(bank.owner, accountId, payeeId, "0.01")];
  let loaded = true;
  const load = [0, 1, 2].map(async (lane) => {
    const [from, to] = lane % 2 ? [accountId, payeeId] : [payeeId, accountId];
    while (loaded) acknowledged.push(await send(bank.owner, from, to, "0.01"));
  });
  await vi.waitUntil(() => acknowledged.length > 3, 60_000);
  const before = acknowledged.map(({ entryId }) => entryId);
  await backUpTo(file).finally(() => {
    loaded = false;
  });
  await Promise.all(load);

  const copy = await restored(file);

  expect((await checkBooks(copy.db)).faults).toEqual([]);
  const [one, other] = await balancesOf(copy, accountId, payeeId);
  expect(one + other).toBe(200_000n);
  expect((await rowsOf(copy, "entries")).map(({ id }) => id)).toEqual(
    expect.arrayContaining(before),
  );

  const owner = await copy.person(bank.owner.email).signIn();
  const [{ id: documentId }] = await rowsOf(copy, "documents");
  expect((await owner.do(downloadDocument, { documentId })).content.equals(PASSPORT)).toBe(true);

  // A new line follows the old ones only if its sequence was carried over.
  await payIn(owner, accountId, "5");
  expect((await checkBooks(copy.db)).faults).toEqual([]);
});

test("a backup holds every row as it was at its start, and money moves meanwhile", async () => {
  const file = newFile();
  const atStart = await everythingStored(world);

  await backUpAround(file, () => send(bank.owner, accountId, payeeId, "7"));

  expect(await everythingStored(world)).not.toBe(atStart);
  expect(await everythingStored(await restored(file))).toBe(atStart);
});

test("a backup is private, has its name only once it is whole, and holds no secret key", async () => {
  const file = newFile();

  await backUpAround(file, () => expect(existsSync(file)).toBe(false));

  expect(filesNamedLike(file)).toEqual([basename(file)]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(gunzipSync(readFileSync(file)).includes("a secret key for tests")).toBe(false);
});

test("a backup replaces no file, not even one that appears while it runs", async () => {
  const file = newFile();

  const outcome = await backUpAround(file, () => writeFileSync(file, "precious"));

  expect(outcome.message).toContain("already exists");
  await expect(backUpTo(file)).rejects.toThrow("a backup never replaces a file");
  expect(readFileSync(file, "utf8")).toBe("precious");
  expect(filesNamedLike(file)).toEqual([basename(file)]);
});

test("a backup that loses its connection fails, and leaves no file", async () => {
  const file = newFile();

  const outcome = await backUpAround(file, (pid) =>
    query(world, `select pg_terminate_backend(${pid}, 60000)`),
  );

  expect(outcome.message).toContain("The database did not finish the copy");
  expect(filesNamedLike(file)).toEqual([]);
});

test("a backup into a folder that does not exist says so", async () => {
  await expect(backUpTo(`${newFile()}/inner`)).rejects.toThrow(/could not be written. ENOENT/);
});

import { sql } from "kysely";
import { changeStatus } from "~/accounts/status/change-status.server";
import { deposit } from "~/counter/deposit.server";
import { reverseEntry } from "~/counter/reverse-entry.server";
import { withdraw } from "~/counter/withdraw.server";
import { acceptPartnership } from "~/payments/partners/accept-partnership.server";
import { proposePartnership } from "~/payments/partners/propose-partnership.server";
import { transfer } from "~/payments/transfer.server";
import { accountRow } from "./banks";
import { everythingStored, rowsOf } from "./sql";

export const payIn = (person, accountId, amount, remarks) =>
  person.do(deposit, { accountId, amount, remarks });

export const payOut = (person, accountId, amount, remarks) =>
  person.do(withdraw, { accountId, amount, remarks });

export async function send(person, accountId, payeeId, amount, call) {
  const { number } = await accountRow(person.world, payeeId);
  return person.do(transfer, { accountId, toAccountNumber: number, amount }, call);
}

export const reverse = (person, { entryId }) =>
  person.do(reverseEntry, { entryId, reason: "Keyed in error" });

export const moveTo = (person, accountId, status) =>
  person.do(changeStatus, { accountId, status, reason: "Test" });

/** As a `call`, stops an operation at its review. */
export const UNCONFIRMED = { confirmation: undefined };

/** The accounts' stored balances, in minor units. */
export const balancesOf = (world, ...ids) =>
  Promise.all(ids.map(async (id) => (await accountRow(world, id)).balanceMinor));

/** The receiving bank's half of a transfer between banks. */
export async function receivedHalf(world, { entryId }) {
  return { entryId: (await rowsOf(world, "entries", { counterpartId: entryId }))[0].id };
}

/** The problem that a call is answered with. Fails the test if it succeeds or changes anything. */
export async function refusalOf(world, call) {
  const stored = () => everythingStored(world, { except: ["audit_records", "rate_limits"] });
  const before = await stored();
  const problem = await call().then(
    () => Promise.reject(new Error("It was not refused")),
    (thrown) => thrown,
  );
  if ((await stored()) !== before) throw new Error(`Refused, but not undone: ${problem.message}`);
  return problem;
}

/** Has one bank propose to another, and returns each one's side of the partnership. */
export async function propose(one, other, limit = "1000") {
  const ours = await one.owner.do(proposePartnership, { partnerId: other.id, limit });
  const where = { bankId: other.id, partnerId: one.id };
  const [{ id }] = await rowsOf(one.owner.world, "partnerships", where);
  return [ours, { partnershipId: id }];
}

/** Makes two banks partners. Each lets the other owe it `limit`. */
export async function partner(one, other, limit = "1000") {
  const sides = await propose(one, other, limit);
  await other.owner.do(acceptPartnership, { ...sides[1], limit });
  return sides;
}

/** Sets the clock, and keeps everyone signed in. */
export async function travelTo(world, instant) {
  world.now = new Date(instant);
  await sql`update sessions set created_at = ${world.now}, last_seen_at = ${world.now}`.execute(
    world.db,
  );
}

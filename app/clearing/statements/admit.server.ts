import { sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import { AMOUNT_LIMIT_MINOR, formatMinor, magnitude, sumOfAmounts } from "~/values/money";
import { pacedMap } from "~/values/pace.server";
import type { Database } from "~db/connection";
import { type Correspondent, correspondentsOf } from "../correspondents.server";
import { refuseUnlessItAddsUp } from "../formats/read-statements.server";
import type { ReadEntry, ReadStatement } from "../formats/statement";

// A bank may date a statement on its next working day. One dated much later would hold up all that follow.
const MOST_DAYS_AHEAD = 14;

export type Item = ReadEntry & { amountMinor: bigint };

/** A statement that is one of this bank's, is new, adds up and follows on. */
export interface Admitted extends Pick<ReadStatement, "key" | "name" | "closedOn"> {
  at: Correspondent;
  isFirst: boolean;
  openingMinor: bigint;
  closingMinor: bigint;
  items: Item[];
}

function refuse(code: string, message: string): never {
  throw new Refusal(code, message, "file");
}

/** A file may put a bank's code or BIC before the number, a currency after it, and zeros in front. */
function isAccountOf(
  { iban, accountNumber }: Correspondent,
  written: string,
  currency: string,
): boolean {
  const plain = (text: string): string =>
    text
      .toUpperCase()
      .replace(/[^0-9A-Z]/g, "")
      .replace(new RegExp(`${currency}$`), "");
  const unpadded = (text: string): string => plain(text).replace(/^0+/, "");
  const [whole, last] = [plain(written), written.replace(/.*\//, "")];
  if (!iban) return [whole, last].some((one) => unpadded(one) === unpadded(accountNumber ?? ""));
  // The national part of an IBAN is its bank's code, and then the number padded with zeros.
  const [, code, number] = /^\s*(\d+)\s*\/\s*(\d+)/.exec(written) ?? [];
  const national = iban.slice(4);
  return (
    [whole, plain(last)].some((one) => one === iban || one === national || one === iban.slice(2)) ||
    (code !== undefined &&
      number !== undefined &&
      national === code + number.padStart(national.length - code.length, "0"))
  );
}

/**
 * How many of a statement's entries repeat booked ones. Days that add up to nothing follow on from
 * themselves, so the balances do not show that they have come again under another key.
 */
async function repeatedIn(
  db: Database,
  { id, closedOn }: Correspondent,
  items: Item[],
): Promise<number> {
  const early = items.filter(({ bookedOn }) => closedOn && bookedOn <= closedOn);
  if (early.length === 0 || sumOfAmounts(early) !== 0n) return 0;
  const days = early.map(({ bookedOn }) => bookedOn);
  const { rows } = await sql`
    select * from unnest(${days}::date[], ${early.map(({ amountMinor }) => String(amountMinor))}::bigint[])
    except all
    select booked_on, amount_minor from statement_items
    where statement_id in (select id from bank_statements where correspondent_id = ${id} and closed_on >= ${days.toSorted()[0]})
    limit 1`.execute(db);
  return rows.length === 0 ? early.length : 0;
}

/** Refuses the whole file if any statement in it is unfit. Those that were booked before are left out, and named. */
export async function admitStatements(
  { db, bank, now }: JobContext,
  statements: ReadStatement[],
): Promise<{ admitted: Admitted[]; known: string[] }> {
  const correspondents = await correspondentsOf(db);
  const today = businessDate(bank, now);
  const shown = (minor: bigint): string => formatMinor(minor, bank);
  const minorOf = (decimal: string): bigint => {
    const [whole = "", fraction = ""] = decimal.split(".");
    if (/[^0]/.test(fraction.slice(bank.decimals)))
      refuse("bad-amount", `${decimal} has more decimals than ${bank.currency} has.`);
    const minor = BigInt(whole + fraction.slice(0, bank.decimals).padEnd(bank.decimals, "0"));
    return magnitude(minor) < AMOUNT_LIMIT_MINOR
      ? minor
      : refuse("bad-amount", `${decimal} is more than an account can hold.`);
  };
  const booked = await db
    .selectFrom("bankStatements")
    .select(["correspondentId", "key", "openingMinor", "closingMinor"])
    .where(sql<boolean>`key = any (${statements.map(({ key }) => key)}::text[])`)
    .execute();
  const earlier = new Map(booked.map((one) => [`${one.correspondentId} ${one.key}`, one]));
  const last = new Map(
    correspondents.map(({ id, closingMinor, closedOn }) => [id, { closingMinor, closedOn }]),
  );

  const [admitted, known]: [Admitted[], string[]] = [[], []];
  for (const statement of statements.toSorted((one, other) =>
    one.closedOn.localeCompare(other.closedOn),
  )) {
    const { account, key, name, currency, closedOn } = statement;
    const at =
      correspondents.find((one) => isAccountOf(one, account, currency)) ??
      refuse(
        "other-account",
        `Statement ${name} is for the account ${account}, which is not recorded as one of this bank's.`,
      );
    if (currency !== bank.currency)
      refuse(
        "other-currency",
        `Statement ${name} is in ${currency}, and this bank works in ${bank.currency}.`,
      );
    refuseUnlessItAddsUp(statement);
    const [openingMinor, closingMinor] = [minorOf(statement.opening), minorOf(statement.closing)];

    const twin = earlier.get(`${at.id} ${key}`);
    if (twin && (twin.openingMinor !== openingMinor || twin.closingMinor !== closingMinor))
      refuse(
        "statement-differs",
        `A statement ${name} has been booked already, with other balances. Ask ${at.name} which is right.`,
      );
    if (twin) {
      known.push(name);
      continue;
    }
    const before = last.get(at.id);
    if (closedOn > addDays(today, MOST_DAYS_AHEAD))
      refuse(
        "statement-ahead",
        `Statement ${name} ends on ${formatDay(closedOn, bank.locale)}, which has not come yet. Check how its dates are read.`,
      );
    if (before?.closedOn && closedOn < before.closedOn && before.closedOn <= today)
      refuse(
        "statement-too-old",
        `Statement ${name} ends on ${formatDay(closedOn, bank.locale)}, and statements up to ${formatDay(before.closedOn, bank.locale)} have been booked.`,
      );
    const lastMinor = before?.closingMinor ?? null;
    if (lastMinor !== null && lastMinor !== openingMinor)
      refuse(
        "statement-gap",
        `Statement ${name} opens at ${shown(openingMinor)}, and the one before it closed at ${shown(lastMinor)}: a gap of ${shown(magnitude(openingMinor - lastMinor))}. Upload the missing statement first.`,
      );

    const items = await pacedMap(statement.entries, (entry) =>
      Object.assign(entry, { amountMinor: minorOf(entry.amount) }),
    );
    const moved = items.filter(({ amountMinor }) => amountMinor !== 0n);
    const repeated = await repeatedIn(db, at, moved);
    if (repeated > 0 && repeated === moved.length) {
      known.push(name);
      continue;
    }
    if (repeated > 0)
      refuse(
        "statement-overlaps",
        `Statement ${name} begins with ${repeated} entries that have been booked already. Ask ${at.name} for one of the later days alone.`,
      );
    last.set(at.id, { closingMinor, closedOn });
    earlier.set(`${at.id} ${key}`, { correspondentId: at.id, key, openingMinor, closingMinor });
    admitted.push({
      at,
      key,
      name,
      closedOn,
      openingMinor,
      closingMinor,
      isFirst: lastMinor === null,
      items: moved,
    });
  }
  if (admitted.length === 0)
    refuse(
      "already-booked",
      known.length > 0
        ? `${known.length === 1 ? `Statement ${known[0]} has` : "These statements have"} been booked already. Nothing was booked again.`
        : "This file holds no statement.",
    );
  return { admitted, known };
}

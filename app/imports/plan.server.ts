import { randomUUID } from "node:crypto";
import { type RawBuilder, sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { accountTypesOf } from "~/products/account-types.server";
import { oldNumberKey } from "~/values/account-number";
import { inGroupsOfFour } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { bareIdentityNumber } from "~/values/identity-number";
import { pacedMap } from "~/values/pace.server";
import { caseless } from "~/values/text";
import type { Database } from "~db/connection";
import type { ColumnName } from "./columns";
import { headingFor } from "./columns";
import type { Answers, RowProblem } from "./findings";
import type { ImportRow, Reading, RowKeys, Setting } from "./read-row.server";
import { readRow } from "./read-row.server";
import type { Sheet } from "./sheet.server";
import { quoted } from "./sheet.server";

const ROWS_A_BATCH = 500;

export interface PlannedCustomer {
  id: string;
  identityNumber: string;
  loginId: string | null;
  /** The row that brings them in. Null for one whom the bank knows already. */
  firstRow: number | null;
}

export type PlannedRow = ImportRow & { holder: PlannedCustomer };

/** Reads a file's rows in batches, and checks them against each other and against the bank. */
export class Plan {
  readonly #customers = new Map<string, PlannedCustomer>();
  readonly #oldNumbers = new Map<string, number>();

  constructor(
    private readonly context: JobContext,
    private readonly sheet: Sheet,
    private readonly conventions: Answers,
    private readonly report: (problem: RowProblem) => void,
  ) {}

  async *batches(): AsyncGenerator<{ rows: PlannedRow[]; share: number }> {
    const { db } = this.context;
    const setting = await this.#setting();
    const staff = new Set(
      (await db.selectFrom("logins").select("email").where("removedAt", "is", null).execute()).map(
        ({ email }) => email,
      ),
    );

    const { rows } = this.sheet;
    for (let first = 0; first < rows.length; first += ROWS_A_BATCH) {
      const batch = rows.slice(first, first + ROWS_A_BATCH);
      const read = await pacedMap(batch, (row) => readRow(row, setting, this.report));
      await this.#learnKnownCustomers(read);
      const taken = await this.#takenOldNumbers(read);
      yield {
        rows: (await pacedMap(read, (row) => this.#place(row, staff, taken) ?? [])).flat(),
        share: Math.min(1, (first + ROWS_A_BATCH) / rows.length),
      };
    }
  }

  async #setting(): Promise<Setting> {
    const { db, bank, now } = this.context;
    const branches = await db
      .selectFrom("branches")
      .select(["id", "codeKey", "nameKey", sql<boolean>`suspended_at is not null`.as("suspended")])
      .execute();
    const types = await accountTypesOf(this.context).execute();
    return {
      bank,
      today: businessDate(bank, now),
      sheet: this.sheet,
      conventions: this.conventions,
      // Codes come last, so that one wins over another branch's name.
      branches: new Map([
        ...branches.map((one) => [one.nameKey, one] as const),
        ...branches.map((one) => [one.codeKey, one] as const),
      ]),
      types: new Map(types.map((type) => [caseless(type.name), type])),
    };
  }

  async #learnKnownCustomers(rows: Reading[]): Promise<void> {
    const unseen = rows.flatMap(({ keys: { email } }) =>
      email && !this.#customers.has(email) ? email : [],
    );
    const known = await inIndexOrder(
      this.context.db,
      sql<Omit<PlannedCustomer, "firstRow"> & { email: string }>`
      select c.* from unnest(${unseen}::text[]) as wanted (email), lateral (
        select id, email, identity_number, login_id from customers
        where bank_id = current_bank() and email >= wanted.email order by email limit 1) as c
      where c.email = wanted.email`,
    );
    for (const { email, ...customer } of known)
      this.#customers.set(email, { ...customer, firstRow: null });
  }

  async #takenOldNumbers(rows: Reading[]): Promise<Map<string, string>> {
    const keys = rows.flatMap(({ keys: { oldNumber } }) =>
      oldNumber ? oldNumberKey(oldNumber) : [],
    );
    const taken = await inIndexOrder(
      this.context.db,
      sql<{ key: string; number: string }>`
      select key, a.number from unnest(${keys}::text[]) as wanted (key), lateral (
        select number, old_number_key from accounts
        where bank_id = current_bank() and old_number_key >= wanted.key order by old_number_key limit 1) as a
      where a.old_number_key = wanted.key`,
    );
    return new Map(taken.map(({ key, number }) => [key, number]));
  }

  #place(
    { keys, understood }: Reading,
    staff: Set<string>,
    taken: Map<string, string>,
  ): PlannedRow | null {
    const { row, identityNumber = "", email, oldNumber, nomineeEmail } = keys;
    const faults: [ColumnName, string][] = [];
    for (const [column, address] of [
      ["email", email],
      ["nomineeEmail", nomineeEmail],
    ] as const) {
      if (address && staff.has(address))
        faults.push([column, `${quoted(address)} is the address of a member of staff.`]);
    }

    if (oldNumber) {
      const key = oldNumberKey(oldNumber);
      const [earlierRow, account] = [this.#oldNumbers.get(key), taken.get(key)];
      if (earlierRow)
        faults.push(["oldNumber", `${quoted(oldNumber)} is also on row ${earlierRow}.`]);
      else if (account)
        faults.push([
          "oldNumber",
          `${quoted(oldNumber)} has already been imported, as account ${inGroupsOfFour(account)}.`,
        ]);
      else this.#oldNumbers.set(key, row);
    }

    const holder = this.#holderOf(keys);
    if (
      holder &&
      bareIdentityNumber(holder.identityNumber) !== bareIdentityNumber(identityNumber)
    ) {
      faults.push([
        "identityNumber",
        `The same email has another identity number ${holder.firstRow ? `on row ${holder.firstRow}` : "in the bank's records"}.`,
      ]);
    }

    for (const [column, message] of faults)
      this.report({ row, column: headingFor(column), message });
    return understood && holder && faults.length === 0 ? { ...understood, holder } : null;
  }

  #holderOf({ row, name = "", identityNumber, email }: RowKeys): PlannedCustomer | null {
    if (!identityNumber) return null;
    // Without an email, it takes the name as well as the number to be the same person.
    const key = email ?? `${bareIdentityNumber(identityNumber)} ${caseless(name)}`;
    const holder = this.#customers.get(key) ?? {
      id: randomUUID(),
      identityNumber,
      loginId: null,
      firstRow: row,
    };
    this.#customers.set(key, holder);
    return holder;
  }
}

/**
 * For a look-up that asks for the next value in order. PostgreSQL takes any index of a bank that its
 * statistics show as empty, but without a sort only the right one gives that order.
 */
async function inIndexOrder<Row>(db: Database, lookUp: RawBuilder<Row>): Promise<Row[]> {
  await sql`set local enable_sort = off`.execute(db);
  const { rows } = await lookUp.execute(db);
  await sql`set local enable_sort to default`.execute(db);
  return rows;
}

import { sql } from "kysely";
import { pace } from "~/values/pace.server";
import type { Database } from "~db/connection";
import { insertSet } from "~db/insert-set";
import type { Schedule } from "./loan";

type Stored = Omit<Schedule, "rows"> & { accountId: string; rows: [string, string, string][] };

/** All the schedules of some loans, oldest first. */
export async function schedulesOf(db: Database, ids: string[]): Promise<Map<string, Schedule[]>> {
  const byLoan = new Map<string, Schedule[]>();
  if (ids.length === 0) return byLoan;
  const { rows: stored } = await sql<Stored>`
    select account_id, serial, cause, made_on, after_line, method, frequency, start, first_due,
           trim_scale(rate) as rate, day_count, flat_minor,
           (select json_agg(array[due_on::text, principal_minor::text, interest_minor::text] order by due_on)
            from instalments i where i.account_id = s.account_id and i.serial = s.serial) as rows
    from schedules s where account_id = any (${ids}::uuid[]) order by serial`.execute(db);

  for (const { accountId, rows, ...schedule } of stored) {
    const instalments = rows.map(([dueOn, principal, interest]) => ({
      dueOn,
      principalMinor: BigInt(principal),
      interestMinor: BigInt(interest),
    }));
    byLoan.set(accountId, [...(byLoan.get(accountId) ?? []), { ...schedule, rows: instalments }]);
    await pace();
  }
  return byLoan;
}

export async function keepSchedules(
  db: Database,
  bankId: string,
  kept: { accountId: string; schedule: Schedule }[],
): Promise<void> {
  await insertSet(
    db,
    "schedules",
    kept.map(({ accountId, schedule: { rows: _, ...terms } }) => ({ ...terms, bankId, accountId })),
  );
  await insertSet(
    db,
    "instalments",
    kept.flatMap(({ accountId, schedule: { serial, rows } }) =>
      rows.map((row) => ({ ...row, serial, bankId, accountId })),
    ),
  );
}

import { sql } from "kysely";
import type { Database } from "~db/connection";
import { type Debt, owedOf, unpaidDueOn } from "./debt";

/** The columns of `loans` that follow from a loan's history. None depends on today's date. */
export function positionOf(debt: Debt) {
  const { writeOff, isLent } = debt;
  return {
    stage: writeOff ? "written-off" : isLent ? "running" : "void",
    principalMinor: String(debt.principalMinor),
    owedMinor: String(owedOf(debt)),
    unpaidDueOn: unpaidDueOn(debt),
    rescheduled: debt.rescheduled,
    writtenOffOn: writeOff?.on ?? null,
    writtenOffMinor: String(writeOff?.amountMinor ?? 0n),
    recoveredMinor: String(debt.recoveredMinor),
  };
}

export async function keepPositions(
  db: Database,
  loans: { id: string; debt: Debt }[],
): Promise<void> {
  if (loans.length === 0) return;
  const positions = loans.map(({ id, debt }) => ({ id, ...positionOf(debt) }));
  await sql`
    update loans set stage = p.stage, principal_minor = "principalMinor", owed_minor = "owedMinor",
      unpaid_due_on = "unpaidDueOn", rescheduled = p.rescheduled, written_off_on = "writtenOffOn",
      written_off_minor = "writtenOffMinor", recovered_minor = "recoveredMinor",
      allowance_minor = case when p.stage = 'written-off' then allowance_minor else 0 end
    from json_to_recordset(${JSON.stringify(positions)}) as p(
      id uuid, stage text, "principalMinor" bigint, "owedMinor" bigint, "unpaidDueOn" date, rescheduled boolean,
      "writtenOffOn" date, "writtenOffMinor" bigint, "recoveredMinor" bigint)
    where loans.id = p.id and loans.id = any (${loans.map(({ id }) => id)}::uuid[])`.execute(db);
}

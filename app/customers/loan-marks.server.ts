import type { Context } from "~/access/model/context";
import { lateThrough } from "~/banks/calendar.server";
import { businessDate } from "~/values/business-date";
import { daysBetween } from "~/values/calendar";
import type { AccountKind, Feature, LoanStage } from "~db/vocabulary";

/** What is said of a loan wherever it is listed. */
export interface LoanMark {
  stage: LoanStage;
  daysPastDue: number;
  rescheduled: boolean;
}

/** The accounts may lie at several banks, each with its own day and calendar. */
export async function withLoanMarks<Row extends { id: string; kind: AccountKind }>(
  { db, now }: Pick<Context, "db" | "now">,
  accounts: Row[],
): Promise<(Row & { loan: LoanMark | null })[]> {
  const ids = accounts.filter(({ kind }) => kind === "loan").map(({ id }) => id);
  const loans =
    ids.length === 0
      ? []
      : await db
          .selectFrom("loans")
          .innerJoin("banks", "banks.id", "loans.bankId")
          .select(["loans.id", "bankId", "stage", "unpaidDueOn", "rescheduled"])
          .select(["timeZone", "earliestDate", "features"])
          .where("loans.id", "in", ids)
          .$narrowType<{ features: Feature[] }>()
          .execute();

  const marks = new Map<string, LoanMark>();
  const lastLateDays = new Map<string, string>();
  for (const { id, bankId, stage, unpaidDueOn, rescheduled, ...bank } of loans) {
    const today = businessDate(bank, now);
    const last =
      lastLateDays.get(bankId) ?? (await lateThrough(db, { ...bank, id: bankId }, today));
    lastLateDays.set(bankId, last);
    const daysPastDue = unpaidDueOn && unpaidDueOn <= last ? daysBetween(unpaidDueOn, today) : 0;
    marks.set(id, { stage, daysPastDue, rescheduled });
  }
  return accounts.map((account) => ({ ...account, loan: marks.get(account.id) ?? null }));
}

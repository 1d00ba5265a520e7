import { sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { type InterestBasis, interestBasesOf } from "~/interest/interest-basis.server";
import { interestFromAt, loanOutlook } from "~/interest/loans/loan-interest";
import { historyOf, replay } from "~/interest/replay.server";
import { savingsOutlook } from "~/interest/savings";
import type { Entry, Line } from "~/ledger/entry";
import { postByBank } from "~/ledger/post.server";
import { addDays, isMonthEnd } from "~/values/calendar";
import { pace } from "~/values/pace.server";
import type { Database } from "~db/connection";
import type { DailyTask } from "./daily-task";

/** Adds up the interest that has accrued by a month's end and is not posted by then. */
export const addUpAccruals: DailyTask = {
  name: "accruals",
  needed: (day) =>
    isMonthEnd(day) &&
    sql`(kind = 'loan' or posting <> 'monthly') and opened_on <= ${day}
      and (interest_due_on is not null or last_posted_on > ${day})
      and coalesce(accrued_through < ${day}, true)`,
  async run({ db, bank }, accountIds, day) {
    const accrued = [];
    for (const account of await interestBasesOf(db, accountIds, true)) {
      const [payable, receivable] = (await accruedAt(db, account, day)).map(String);
      accrued.push({ branch: account.branchId, type: account.accountTypeId, payable, receivable });
      await pace();
    }
    await sql`
      insert into accruals as a (bank_id, month_end, branch_id, account_type_id, payable_minor, receivable_minor)
      select ${bank.id}, ${day}, branch, type, sum(payable), sum(receivable)
      from jsonb_to_recordset(${JSON.stringify(accrued)}) as r(branch uuid, type uuid, payable bigint, receivable bigint)
      where payable + receivable > 0 group by branch, type
      on conflict on constraint accruals_pkey do update
      set payable_minor = a.payable_minor + excluded.payable_minor,
          receivable_minor = a.receivable_minor + excluded.receivable_minor`.execute(db);
    await db
      .updateTable("accounts")
      .set({ accruedThrough: day })
      .where("id", "in", accountIds)
      .execute();
  },
};

/** What the bank owes and is owed. A posting may have booked later days' interest before the close got here. */
async function accruedAt(
  db: Database,
  account: InterestBasis,
  day: string,
): Promise<[bigint, bigint]> {
  const next = addDays(day, 1);
  if (account.kind === "loan") {
    if (day < account.schedules[0].madeOn) return [0n, 0n];
    const interestFrom = interestFromAt(account, next);
    return [0n, loanOutlook({ ...account, interestFrom }, day).accruedMinor];
  }
  const mayHaveClosed = account.interestFrom === next && account.balanceMinor === 0n;
  const { accrued } =
    account.interestFrom > next || mayHaveClosed
      ? replay(account, (await historyOf(db, account.id)).moves, next)
      : savingsOutlook(account, next);
  return [accrued.amountMinor, accrued.chargedMinor ?? 0n];
}

/** Books the sums on the month's last day, and their reversals on the next. */
export async function bookAccruals(context: JobContext, day: string): Promise<void> {
  if (!isMonthEnd(day)) return;
  const sums = await context.db
    .updateTable("accruals")
    .set({ booked: true })
    .where((eb) => eb.and({ monthEnd: day, booked: false }))
    .returning(["branchId", "payableMinor", "receivableMinor"])
    .returning(
      sql<string>`(select name from account_types where id = account_type_id)`.as("typeName"),
    )
    .execute();

  const entries = sums.flatMap(({ branchId, typeName, payableMinor, receivableMinor }): Entry[] => {
    const amounts = {
      "interest-paid": -payableMinor,
      "interest-payable": payableMinor,
      "interest-receivable": -receivableMinor,
      "interest-earned": receivableMinor,
    };
    const lines = (sign: bigint, description: string): Line[] =>
      Object.entries(amounts).flatMap(([book, minor]) =>
        minor === 0n ? [] : { book, branchId, description, amountMinor: sign * minor },
      );
    return [
      { kind: "accrual", date: day, lines: lines(1n, `Interest accrued: ${typeName}`) },
      {
        kind: "accrual",
        date: addDays(day, 1),
        lines: lines(-1n, `Accrual reversed: ${typeName}`),
      },
    ];
  });
  await postByBank(context, entries);
}

import { sql } from "kysely";
import { loansOf } from "~/interest/interest-basis.server";
import { type Debt, debtOf, onRecordOf } from "~/interest/loans/debt";
import { keepPositions } from "~/interest/loans/positions.server";
import type { Books } from "~/ledger/post.server";
import { least } from "~/values/money";

export async function debtsOf({ db }: Books, ids: string[]): Promise<{ id: string; debt: Debt }[]> {
  return (await loansOf(db, ids)).map((loan) => ({ id: loan.id, debt: debtOf(loan) }));
}

/** After anything but interest has been posted to some locked loans: lists and holds then agree with it. */
export async function followLoans(books: Books, ids: string[]): Promise<void> {
  const loans = await debtsOf(books, ids);
  if (loans.length === 0) return;
  await keepPositions(books.db, loans);
  await fitHolds(books, loans);
  const ended = loans.filter(({ debt }) => !debt.isLent).map(({ id }) => id);
  if (ended.length > 0) await endSecurities(books, "loanId", ended);
}

/** The principal that savings stand behind. A write-off does not let a guarantor off. */
const securedOf = (debt: Debt): bigint =>
  debt.writeOff ? least(debt.writeOff.principalMinor, onRecordOf(debt)) : debt.principalMinor;

/**
 * A guarantor's hold falls in step with the principal, and a pledge's once that is less than it.
 * A cheque frees nothing before it has cleared.
 */
export async function fitHolds(
  { db, now }: Books,
  loans: { id: string; debt: Debt }[],
): Promise<void> {
  const ids = loans.map(({ id }) => id);
  await sql`
    with wanted as materialized (
      select s.id, least(s.amount_minor - called,
        case when is_own then owing else ceil(s.amount_minor::numeric * owing / covers_minor) end) as minor
      from unnest(${ids}::uuid[], ${loans.map(({ debt }) => String(securedOf(debt)))}::bigint[]) as loan (id, secured),
      lateral (select * from securities where loan_id = loan.id and status = 'given' offset 0) as s,
      lateral (select secured + coalesce(sum(amount_minor), 0) as owing from cheques
               where account_id = loan.id and status in ('received', 'deposited')) as cheques,
      lateral (select coalesce(-sum(amount_minor), 0) as called from entries e join lines on entry_id = e.id
               where cause_id = s.id and account_id = s.account_id
                 and not exists (select from entries later where later.reverses_id = e.id)) as calls)
    update holds set amount_minor = greatest(minor, 1),
      released_at = case when minor <= 0 then coalesce(released_at, ${now}) end
    from wanted where security_id = wanted.id and security_id = any (array(select id from wanted))`.execute(
    db,
  );
}

export async function endSecurities(
  { db, now }: Books,
  by: "loanId" | "id",
  ids: string[],
): Promise<void> {
  const ended = await db
    .updateTable("securities")
    .set({ status: "ended" })
    .where(by, "in", ids)
    .where("status", "<>", "ended")
    .returning("id")
    .execute();
  if (ended.length === 0) return;
  // A statement of its own, so that it sees the hold of a consent that the first had to wait for.
  await db
    .updateTable("holds")
    .set({ releasedAt: now })
    .where(
      "securityId",
      "in",
      ended.map(({ id }) => id),
    )
    .where("releasedAt", "is", null)
    .execute();
}

/** For loans that have just been closed, whether or not they were ever paid out. */
export async function endLoans(books: Books, ids: string[]): Promise<void> {
  await books.db
    .updateTable("loans")
    .set({ stage: "void" })
    .where("id", "in", ids)
    .where("stage", "in", ["applied", "offered", "accepted"])
    .execute();
  await followLoans(books, ids);
  await endSecurities(books, "loanId", ids);
}

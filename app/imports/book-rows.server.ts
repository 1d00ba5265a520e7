import { randomUUID } from "node:crypto";
import { type Insertable, sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import {
  drawAccountNumber,
  NUMBER_DRAWS,
  openedEvent,
} from "~/accounts/opening/insert-account.server";
import { termsFrom } from "~/accounts/terms/start-terms.server";
import { columnsOf } from "~/customers/customers.server";
import { nextDueOn } from "~/interest/book-interest.server";
import { nthPeriod } from "~/interest/loans/due-dates";
import { firstSchedule } from "~/interest/loans/loan";
import { scheduleFor } from "~/interest/loans/schedule";
import { keepSchedules } from "~/interest/loans/schedules.server";
import { linesAgainst } from "~/ledger/entry";
import { postByBank } from "~/ledger/post.server";
import { emit } from "~/outbox/webhooks/events.server";
import { oldNumberKey } from "~/values/account-number";
import { businessDate } from "~/values/business-date";
import { pace, pacedMap } from "~/values/pace.server";
import { insertSet } from "~db/insert-set";
import type { Accounts } from "~db/tables";
import type { PlannedRow } from "./plan.server";

const INSTALMENTS_A_SET = 1000;

type Opened = PlannedRow & { id: string };

/** Writes one batch: its new customers, its accounts and schedules, and their opening balances. */
export async function bookRows(
  context: JobContext,
  importId: string,
  postedBy: string,
  planned: PlannedRow[],
): Promise<void> {
  const { db, bank, now } = context;
  const bankId = bank.id;
  const rows = planned.map((row): Opened => ({ ...row, id: randomUUID() }));

  // PostgreSQL keeps the plans of its foreign-key checks, and its statistics know nothing of these
  // rows. Planned for a bank with next to none, each check would read all that came before it.
  await sql`set local plan_cache_mode = force_generic_plan; discard plans`.execute(db);

  await insertSet(
    db,
    "customers",
    await pacedMap(
      rows.filter(({ row, holder }) => holder.firstRow === row),
      ({ holder, customer }) => ({
        ...columnsOf(customer),
        id: holder.id,
        bankId,
        createdAt: now,
      }),
    ),
  );
  await insertAccounts(context, rows);
  await postByBank(
    context,
    rows
      .filter(({ amountMinor }) => amountMinor > 0n)
      .map((row) => ({
        kind: "opening",
        lines: linesAgainst(
          { book: "opening-balances" },
          row,
          row.type.kind === "loan" ? -row.amountMinor : row.amountMinor,
          "Balance brought forward",
        ),
      })),
    postedBy,
  );
  await startLoans(context, rows);

  // Somebody who has accepted this bank already needs no invitation, and gets no mail either.
  await insertSet(
    db,
    "permits",
    rows.flatMap(({ id, holder, customer }) =>
      holder.loginId
        ? {
            loginId: holder.loginId,
            permission: "holder",
            bankId,
            accountId: id,
            invitedAs: customer.email,
            grantedAt: now,
          }
        : [],
    ),
  );
  await insertSet(
    db,
    "heldInvitations",
    rows.flatMap(({ id: accountId, holder, customer, nomineeEmail }) => [
      ...(customer.email && !holder.loginId
        ? [{ bankId, importId, accountId, role: "holder" as const, email: customer.email }]
        : []),
      ...(nomineeEmail
        ? [{ bankId, importId, accountId, role: "nominee" as const, email: nomineeEmail }]
        : []),
    ]),
  );
}

async function startLoans(context: JobContext, rows: Opened[]): Promise<void> {
  const { db, bank, now } = context;
  const loans = rows.filter(({ type }) => type.kind === "loan");
  await insertSet(
    db,
    "loans",
    loans.map(({ id, branchId }) => ({ id, branchId, bankId: bank.id, stage: "void" as const })),
  );

  const waiting: Parameters<typeof keepSchedules>[2] = [];
  const keep = async (): Promise<void> => {
    await keepSchedules(db, bank.id, waiting);
    await followLoans(
      context,
      waiting.splice(0).map(({ accountId }) => accountId),
    );
  };
  for (const { id: accountId, loan } of loans) {
    if (loan)
      waiting.push({
        accountId,
        schedule: firstSchedule(loan, scheduleFor(loan), businessDate(bank, now)),
      });
    const count = waiting.reduce((sum, { schedule }) => sum + schedule.rows.length, 0);
    if (count >= INSTALMENTS_A_SET) await keep();
    await pace();
  }
  await keep();
}

async function insertAccounts(context: JobContext, rows: Opened[]): Promise<void> {
  const today = businessDate(context.bank, context.now);
  let waiting = await pacedMap(rows, (row) => accountOf(context, row, today));
  for (let draw = 0; waiting.length > 0; draw++) {
    if (draw === NUMBER_DRAWS) throw new Error(`No free account numbers in ${NUMBER_DRAWS} draws`);
    const numbered = waiting.map((account) => ({ ...account, number: drawAccountNumber() }));
    const written = new Set(await insertSet(context.db, "accounts", numbered, "number"));
    await emit(
      context,
      "account.opened",
      numbered.filter(({ id }) => written.has(id)).map(openedEvent),
    );
    waiting = waiting.filter(({ id }) => !written.has(id));
  }
}

/** Interest starts today, but a deposit's term runs from its opening and a loan's from its last due date. */
function accountOf(
  { bank, now }: JobContext,
  { id, holder, branchId, type, openedOn, oldNumber, rate, loan }: Opened,
  today: string,
): Omit<Insertable<Accounts>, "number"> & { id: string } {
  const terms = { ...termsFrom(type, openedOn), openingRate: rate, interestFrom: today };
  const first = loan && nthPeriod(loan, loan.firstPeriod ?? 1);
  const interest =
    loan && first
      ? {
          termFrom: loan.start,
          termMonths: loan.instalments,
          interestFrom: first.first,
          interestDueOn: first.last,
        }
      : {
          interestDueOn:
            type.kind === "loan" ? null : nextDueOn({ ...terms, kind: type.kind }, today),
        };

  return {
    ...terms,
    ...interest,
    id,
    branchId,
    openedOn,
    oldNumber,
    bankId: bank.id,
    customerId: holder.id,
    accountTypeId: type.id,
    kind: type.kind,
    status: "active",
    oldNumberKey: oldNumber && oldNumberKey(oldNumber),
    maturityNoticed: terms.maturesOn !== null && terms.maturesOn <= today,
    lastActiveOn: today,
    openedAt: now,
  };
}

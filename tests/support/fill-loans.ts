import { sql } from "kysely";

/**
 * Gives each of `count` savings accounts' holders a loan like `modelId`, which must be new and have had
 * nothing but its payout. With `collected`, it is collected from those savings. With `overDays`, the
 * payouts are spread over that many past days, so that most loans are late.
 */
export async function fillLoans(db, { modelId, count, collected = false, overDays = 1 }) {
  const statements = `
    create temporary table made on commit drop as
    select gen_random_uuid() as id, gen_random_uuid() as entry_id, savings_id, customer_id, branch_id,
           (n % ${overDays})::int as back, 9000000000 + n * 7 as body
    from (select id as savings_id, customer_id, branch_id, row_number() over () as n
          from accounts where kind = 'investment' and balance_minor > 0 limit ${count}) as holders;
    update made set body = body + 1
    where exists (select from accounts where number = (body * 100 + 98 - body * 100 % 97)::text);

    insert into accounts (
      id, bank_id, branch_id, customer_id, account_type_id, kind, number, status, opening_rate,
      compounding, posting, day_count, term_from, interest_from, interest_due_on, last_active_on,
      balance_minor, last_posted_on, opened_on, opened_at)
    select made.id, bank_id, made.branch_id, made.customer_id, account_type_id, kind,
           body * 100 + 98 - body * 100 % 97, status, opening_rate, compounding, posting, day_count,
           term_from - back, interest_from - back, interest_due_on, last_active_on,
           balance_minor, opened_on - back, opened_on - back, opened_at - back * interval '1 day'
    from made, accounts where accounts.id = '${modelId}';

    insert into entries (id, bank_id, currency, reference, kind, business_date, posted_at)
    select entry_id, bank_id, 'USD', 'LOAN-' || body, 'opening', opened_on - back, opened_at
    from made, accounts where accounts.id = '${modelId}';
    insert into lines (bank_id, entry_id, business_date, book, branch_id, account_id, description, amount_minor, balance_minor)
    select bank_id, entry_id, opened_on - back, book, made.branch_id, account, 'Loan paid out', moved, after
    from made, accounts, lateral (
      values ('customer', made.id, balance_minor, balance_minor), ('cash', null, -balance_minor, null))
      as side (book, account, moved, after)
    where accounts.id = '${modelId}';

    insert into schedules
    select bank_id, made.id, serial, cause, made_on - back, after_line, method, frequency, start - back,
           first_due, rate, day_count, flat_minor
    from made, schedules where account_id = '${modelId}';
    insert into instalments (bank_id, account_id, due_on, principal_minor, interest_minor)
    select bank_id, made.id, start - back + k * interval '1 month', principal_minor, interest_minor
    from made, (select *, row_number() over (order by due_on) as k
                from instalments join schedules using (bank_id, account_id) where account_id = '${modelId}') as rows;

    insert into loans (id, bank_id, branch_id, stage, collect_from)
    select made.id, bank_id, made.branch_id, stage, ${collected ? "savings_id" : "null"}
    from made, loans where loans.id = '${modelId}';
    update loans set principal_minor = model.principal_minor, owed_minor = model.owed_minor,
      unpaid_due_on = (select min(due_on) from instalments where account_id = loans.id)
    from loans model where model.id = '${modelId}' and loans.unpaid_due_on is null and loans.stage = 'running';`;

  await db.transaction().execute(async (transaction) => {
    // Making the key afterwards proves the same, in a fraction of the time.
    const { rows: keys } = await sql`
      select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
             format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as make
      from pg_constraint where contype = 'f' and conrelid = 'instalments'::regclass`.execute(
      transaction,
    );
    for (const text of [
      ...keys.map(({ drop }) => drop),
      statements,
      "set constraints all immediate",
      ...keys.map(({ make }) => make),
    ])
      await sql.raw(text).execute(transaction);
  });
  await sql`vacuum analyze`.execute(db);
}

import { type Kysely, sql } from "kysely";

/** Each loan's own terms and schedules, and how it stands, for lists that cannot work that out. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table account_types
      add method text not null default 'annuity',
      add frequency text not null default 'monthly',
      add instalments smallint,
      add grace smallint not null default 0,
      add most_grace smallint,
      add least_minor bigint,
      add most_minor bigint,
      add least_instalments smallint,
      add most_instalments smallint,
      add least_rate numeric(7, 4),
      add most_rate numeric(7, 4),
      add offer_days smallint not null default 14,
      add reminder_days smallint,
      add closes_when_paid boolean not null default false;
    alter table fees add tolerance_days smallint not null default 0;

    -- A loan's first schedule is number 0. None is ever changed: another follows it.
    create table schedules (
      bank_id uuid not null,
      account_id uuid not null,
      serial smallint not null,
      cause text not null check (cause in ('payout', 'rescheduling', 'shorter-term', 'smaller-instalment')),
      made_on date not null,
      -- The loan's last line when it was made. Only later repayments count towards it.
      after_line bigint not null,
      method text not null,
      frequency text not null,
      start date not null,
      first_due date,
      rate numeric(7, 4) not null,
      day_count day_count not null,
      -- What a flat loan's interest is on.
      flat_minor bigint,
      primary key (account_id, serial),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create trigger history before update or delete or truncate on schedules
      for each statement execute function refuse_change();
    alter table instalments add serial smallint not null default 0,
      drop constraint instalments_pkey, add primary key (account_id, serial, due_on);
    insert into schedules
    select bank_id, id, 0, 'payout', (select min(business_date) from lines where account_id = accounts.id),
           0, 'annuity', 'monthly', term_from, null, opening_rate, day_count
    from accounts where kind = 'loan' and exists (select from instalments where account_id = accounts.id);

    -- One for each loan account, under its id.
    create table loans (
      id uuid primary key,
      bank_id uuid not null,
      branch_id uuid not null,
      stage text not null
        check (stage in ('applied', 'offered', 'accepted', 'running', 'written-off', 'void')),
      -- What was applied for, and then what was offered.
      terms jsonb,
      offer_until date,
      collect_from uuid,
      -- What follows from its lines and schedules, which check works out again.
      principal_minor bigint not null default 0,
      owed_minor bigint not null default 0,
      -- The oldest instalment that is not fully paid, whether it has fallen due or not.
      unpaid_due_on date,
      rescheduled boolean not null default false,
      written_off_on date,
      written_off_minor bigint not null default 0,
      recovered_minor bigint not null default 0,
      -- The part of its write-off that the allowance bore.
      allowance_minor bigint not null default 0,
      -- How far the day close has got with it.
      collected_on date,
      reminded_for date,
      noticed_through date,
      provided_through date,
      unique (bank_id, id),
      foreign key (bank_id, id) references accounts (bank_id, id),
      foreign key (bank_id, collect_from) references accounts (bank_id, id)
    ) with (fillfactor = 85);

    create function principal_of(loan uuid) returns bigint language plpgsql as $$
    declare
      line record;
      principal bigint := 0;
      interest bigint := 0;
      part bigint;
      paid jsonb := '{}';
    begin
      for line in
        select entry_id, kind, reverses_id, amount_minor as amount
        from lines join entries on entries.id = entry_id where account_id = loan order by lines.id
      loop
        part := case when line.kind = 'interest' then line.amount
          when line.kind = 'reversal' and line.amount > 0 then line.amount - least(line.amount, principal)
          when line.amount > 0 then least(line.amount, interest)
          else -coalesce((paid ->> line.reverses_id::text)::bigint, 0) end;
        if part > 0 then paid := paid || jsonb_build_object(line.entry_id, part); end if;
        interest := interest - part;
        principal := principal - (line.amount - part);
      end loop;
      return principal;
    end $$;
    insert into loans (id, bank_id, branch_id, stage, owed_minor, principal_minor, unpaid_due_on)
    select id, bank_id, branch_id,
      case when status = 'pending-approval' then 'applied'
        when exists (select from schedules where account_id = accounts.id) then 'running' else 'void' end,
      -balance_minor, case when balance_minor < 0 then principal_of(id) else 0 end,
      (select min(due_on) from (
         select due_on, lead(due_on) over by_date is null as is_last,
                sum(principal_minor + interest_minor) over by_date as scheduled
         from instalments where account_id = accounts.id window by_date as (order by due_on)) as rows
       where accounts.balance_minor < 0 and (is_last or scheduled > (
         select coalesce(sum(amount_minor), 0) from lines join entries on entries.id = entry_id
         where account_id = accounts.id and entries.kind not in ('interest', 'opening'))))
    from accounts where kind = 'loan';
    drop function principal_of;
    create index on loans (bank_id, unpaid_due_on, id) where unpaid_due_on is not null;
    create index on loans (branch_id, unpaid_due_on, id) where unpaid_due_on is not null;
    create index on loans (bank_id, offer_until) where stage in ('offered', 'accepted');
    create index on loans (bank_id, written_off_on, id) where stage = 'written-off';

    -- Changes are only added, so that nobody waits for a row. The day close folds them together.
    create table loan_totals (
      bank_id uuid not null,
      branch_id uuid not null,
      unpaid_due_on date not null,
      rescheduled boolean not null,
      loans bigint not null,
      principal_minor numeric not null,
      owed_minor numeric not null
    );
    create index on loan_totals (bank_id);
    insert into loan_totals
    select bank_id, branch_id, unpaid_due_on, false, count(*), sum(principal_minor), sum(owed_minor)
    from loans where unpaid_due_on is not null group by 1, 2, 3;

    create function total_loans() returns trigger
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      insert into loan_totals
      select bank_id, branch_id, unpaid_due_on, rescheduled,
             sum(sign), sum(sign * principal_minor), sum(sign * owed_minor)
      from (select 1 as sign, * from is_now union all select -1, * from was) as sides
      where unpaid_due_on is not null group by 1, 2, 3, 4
      having (sum(sign), sum(sign * principal_minor), sum(sign * owed_minor)) <> (0, 0, 0);
      return null;
    end $$;
    create trigger totalled after update on loans referencing old table as was new table as is_now
      for each statement execute function total_loans();

    create function fold_loan_totals() returns void
      language sql security definer set search_path = public, pg_temp
    begin atomic
      with folded as (delete from loan_totals where bank_id = current_bank() returning *)
      insert into loan_totals
      select bank_id, branch_id, unpaid_due_on, rescheduled, sum(loans), sum(principal_minor), sum(owed_minor)
      from folded group by 1, 2, 3, 4 having sum(loans) <> 0;
    end;
    revoke execute on function total_loans, fold_loan_totals from public;
    grant execute on function fold_loan_totals to counterfoil_bank;

    alter table schedules enable row level security;
    alter table loans enable row level security;
    alter table loan_totals enable row level security;
    create policy own_bank on schedules to counterfoil_bank using (bank_id = (select current_bank()));
    create policy own_bank on loans to counterfoil_bank using (bank_id = (select current_bank()));
    create policy own_bank on loan_totals to counterfoil_bank using (bank_id = current_bank());
    grant select, insert on schedules to counterfoil_bank;
    grant select, insert (id, bank_id, branch_id, stage, terms), update on loans to counterfoil_bank;
    grant select on loan_totals to counterfoil_bank;

    create policy permitted on schedules for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts())));
    create policy permitted on loans for select to counterfoil_customer
      using (id = any (array(select permitted_accounts())));
    grant select on schedules, loans to counterfoil_customer;
  `.execute(db);
}

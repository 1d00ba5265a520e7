import { type Kysely, sql } from "kysely";

/** Running totals, so that a report costs the same however many accounts and lines lie behind it. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- A total is the sum of its rows in all slots. A transaction adds only to the rows of a slot that
    -- no other is using, so tellers never wait for each other here and cannot deadlock.
    create function free_slot(bank uuid) returns integer language plpgsql as $$
    declare
      slot integer := 0;
    begin
      while not pg_try_advisory_xact_lock(hashtextextended('totals of ' || bank, slot)) loop
        slot := slot + 1;
      end loop;
      return slot;
    end $$;

    create table day_totals (
      bank_id uuid not null,
      business_date date not null,
      -- The line's book or, for a customer's line, the kind of the account.
      heading text not null,
      branch_id uuid,
      partner_id uuid,
      slot integer not null,
      credits_minor numeric not null,
      debits_minor numeric not null,
      unique nulls not distinct (bank_id, business_date, heading, branch_id, partner_id, slot)
    ) with (fillfactor = 70);
    insert into day_totals
    select l.bank_id, business_date, coalesce(a.kind, book), l.branch_id, partner_id, 0,
           sum(greatest(amount_minor, 0)), sum(greatest(-amount_minor, 0))
    from lines l left join accounts a on a.id = l.account_id group by 1, 2, 3, 4, 5;

    create function total_lines() returns trigger
      language plpgsql security definer set search_path = public, pg_temp
      set enable_seqscan = off as $$
    begin
      insert into day_totals as t
      select bank_id, business_date,
             coalesce((select kind from accounts where id = account_id), book), branch_id, partner_id,
             free_slot(bank_id), sum(greatest(amount_minor, 0)), sum(greatest(-amount_minor, 0))
      from added group by 1, 2, 3, 4, 5
      on conflict (bank_id, business_date, heading, branch_id, partner_id, slot) do update
      set credits_minor = t.credits_minor + excluded.credits_minor,
          debits_minor = t.debits_minor + excluded.debits_minor;
      return null;
    end $$;
    create trigger totalled after insert on lines referencing new table as added
      for each statement execute function total_lines();

    create table account_counts (
      bank_id uuid not null,
      branch_id uuid not null,
      account_type_id uuid not null,
      status text not null,
      slot integer not null,
      accounts integer not null,
      primary key (bank_id, branch_id, account_type_id, status, slot)
    ) with (fillfactor = 70);
    insert into account_counts
    select bank_id, branch_id, account_type_id, status, 0, count(*) from accounts group by 1, 2, 3, 4;

    create function count_accounts() returns trigger
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      if tg_op = 'INSERT' then
        insert into account_counts as c
        select bank_id, branch_id, account_type_id, status, free_slot(bank_id), count(*)
        from added group by 1, 2, 3, 4
        on conflict on constraint account_counts_pkey
        do update set accounts = c.accounts + excluded.accounts;
      else
        insert into account_counts as c
        select new.bank_id, new.branch_id, new.account_type_id, status, free_slot(new.bank_id), change
        from (values (old.status, -1), (new.status, 1)) as moved (status, change)
        on conflict on constraint account_counts_pkey
        do update set accounts = c.accounts + excluded.accounts;
      end if;
      return null;
    end $$;
    create trigger counted after insert on accounts referencing new table as added
      for each statement execute function count_accounts();
    create trigger recounted after update of status on accounts
      for each row when (old.status <> new.status) execute function count_accounts();

    alter table day_totals enable row level security;
    alter table account_counts enable row level security;
    create policy own_bank on day_totals to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on account_counts to counterfoil_bank using (bank_id = current_bank());
    grant select on day_totals, account_counts to counterfoil_bank;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** An account can move to another branch, and take its balance with it. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    grant update (branch_id) on accounts to counterfoil_bank;

    create function count_move() returns trigger
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      insert into account_counts as c
      select new.bank_id, branch_id, new.account_type_id, new.status, free_slot(new.bank_id), change
      from (values (old.branch_id, -1), (new.branch_id, 1)) as moved (branch_id, change)
      on conflict on constraint account_counts_pkey
      do update set accounts = c.accounts + excluded.accounts;
      update loans set branch_id = new.branch_id where id = new.id;
      return null;
    end $$;
    create trigger moved after update of branch_id on accounts
      for each row when (old.branch_id <> new.branch_id) execute function count_move();

    -- As before, but a move posts under the customers' headings, and under no other.
    create or replace function post_entries(new_entries jsonb, new_lines jsonb) returns void
      language plpgsql security definer set search_path = public, pg_temp
      set enable_seqscan = off set enable_hashjoin = off set enable_mergejoin = off as $$
    declare
      bank uuid := current_bank();
      earliest date;
      locked date;
      fault text;
      with_partners boolean;
      with_tills boolean;
    begin
      perform pg_advisory_xact_lock_shared(hashtextextended('postings of ' || bank, 0));
      select earliest_date, locked_through into earliest, locked from banks where id = bank;

      with given as (
        select l.*, e.*, a.id as found_id, a.kind as account_kind, a.branch_id as own_branch,
               a.account_type_id, a.overdraft_minor, a.last_posted_on, a.interest_due_on,
               a.balance_minor + sum(l."amountMinor") over (partition by l."accountId" order by l.entry) as balance,
               -- An entry without a date of its own lands on a day that has not ended, for the whole set.
               greatest(earliest, max(a.last_posted_on) over ()) as open_day
        from jsonb_to_recordset(new_lines) as l(
          entry integer, book text, "branchId" uuid, "accountId" uuid, "partnerId" uuid, "tillId" uuid,
          "amountMinor" bigint, "valueDate" date, description text, "searchText" text)
        cross join lateral jsonb_to_record(new_entries -> l.entry) as e(
          id uuid, kind text, "businessDate" date, dated boolean, "dayBound" boolean, forced boolean,
          "byBank" boolean)
        -- "is true" hides the bank's index, by which a new bank's every account would be read.
        left join accounts a on a.id = l."accountId" and (a.bank_id = bank) is true
      ), wanted as materialized (
        select *, greatest(last_posted_on, lag(day) over (partition by "accountId" order by entry)) as day_before
        from given, lateral (
          select case when dated then "businessDate" else greatest("businessDate", open_day) end as day) as d
      ), written as (
        insert into entries (id, bank_id, currency, reference, kind, remarks, reason, reverses_id,
                             cause_id, counterpart_id, business_date, posted_at, posted_by)
        select e.id, bank, e.currency, e.reference, e.kind, e.remarks, e.reason, e."reversesId",
               e."causeId", e."counterpartId", d.day, e."postedAt", e."postedBy"
        from (select distinct entry, day from wanted) as d
        cross join lateral jsonb_to_record(new_entries -> d.entry) as e(
          id uuid, currency text, reference text, kind text, remarks text, reason text,
          "reversesId" uuid, "causeId" uuid, "counterpartId" uuid, "postedAt" timestamptz, "postedBy" uuid)
      ), moved as (
        update accounts a
        set balance_minor = a.balance_minor + w.amount, last_posted_on = w.day,
            last_active_on = coalesce(w.active_on, a.last_active_on)
        from (select found_id, sum("amountMinor") as amount, max(day) as day,
                     max(day) filter (where "byBank" is not true) as active_on
              from wanted where found_id is not null group by 1) as w
        where a.id = w.found_id
      ), lined as (
        insert into lines (bank_id, entry_id, business_date, value_date, book, branch_id, account_id,
                           partner_id, till_id, description, search_text, amount_minor, balance_minor)
        select bank, id, day, "valueDate", book, coalesce(own_branch, "branchId"), "accountId",
               "partnerId", "tillId", description, "searchText", "amountMinor", balance
        from wanted where "accountId" is null or found_id is not null
        order by entry, "accountId" is null
      )
      select case
        when count(distinct entry) <> jsonb_array_length(new_entries) then 'an entry needs lines'
        when count("accountId") <> count(found_id)
          then 'a line names an account that is not this bank''s'
        when bool_or((kind = 'move') <> (book in ('investment', 'loan', 'shares', 'overdraft'))
            or book <> 'customer' and kind <> 'move' and ((book = 'till') <> ("tillId" is not null)
              or not exists (select from chart_accounts c where c.bank_id = bank and c.book = w.book)))
          then 'a line names no account of the chart'
        when bool_or("dayBound" and "businessDate" < open_day) then 'the day has ended'
        when bool_or(day <= locked) then 'the month is locked'
        when bool_or(found_id is not null and day < day_before) then 'an account''s lines must stay in date order'
        when bool_or(dated is not true and interest_due_on <= day) then 'interest is due first'
        when bool_or(account_kind = 'loan' and balance > 0) then 'never_overpaid: more than a loan owes'
        when bool_or(account_kind = 'investment' and "amountMinor" < 0 and forced is not true
          and balance + overdraft_minor
            < (select coalesce(sum(amount_minor), 0) from holds
               where account_id = found_id and released_at is null and coalesce(until, day) >= day)
            + case when kind in ('closing', 'reversal', 'maturity') then 0
                else (select minimum_minor from account_types t where t.id = account_type_id) end)
          then 'never_overdrawn: more than is available'
      end, count("partnerId") > 0, count("tillId") > 0
      into fault, with_partners, with_tills from wanted w;
      if fault is not null then raise exception '%', fault; end if;

      if with_partners then
        update partnerships p set balance_minor = p.balance_minor + l.amount
        from (select "partnerId", sum("amountMinor") as amount
              from jsonb_to_recordset(new_lines) as l("partnerId" uuid, "amountMinor" bigint) group by 1) as l
        where p.partner_id = l."partnerId" and p.bank_id = bank;
      end if;

      -- A till is an asset, so a debit fills it. One line at a time, so that each meets the limit.
      if with_tills then
        declare
          line record;
        begin
          for line in
            select * from jsonb_to_recordset(new_lines) as l(entry integer, "tillId" uuid, "amountMinor" bigint)
            where "tillId" is not null order by entry
          loop
            update tills set balance_minor = balance_minor - line."amountMinor"
            where id = line."tillId" and bank_id = bank and closed_at is null;
            if not found then raise exception 'a line names a till that is not open'; end if;
          end loop;
        end;
      end if;
    end $$;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table entries (
      id uuid primary key,
      bank_id uuid not null,
      currency text not null,
      reference text not null,
      kind text not null,
      remarks text,
      -- Why it was reversed, for staff only.
      reason text,
      reverses_id uuid,
      -- For money that crosses banks, the entry in the other bank's books.
      counterpart_id uuid,
      business_date date not null,
      posted_at timestamptz not null,
      posted_by uuid references logins,
      unique (bank_id, id),
      unique (bank_id, reference),
      foreign key (bank_id, reverses_id) references entries (bank_id, id),
      -- Naming the currency here is what fixes it once money has moved.
      foreign key (bank_id, currency) references banks (id, currency)
    );
    create unique index on entries (reverses_id) where reverses_id is not null;

    -- Each bank keeps its own side of a partnership. The two balances mirror each other.
    create table partnerships (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      partner_id uuid not null references banks check (partner_id <> bank_id),
      status text not null check (status in ('proposed', 'invited', 'active', 'ended')),
      -- The most that this bank lets the partner owe it.
      limit_minor bigint not null default 0 check (limit_minor >= 0),
      -- Positive when this bank owes the partner.
      balance_minor bigint not null default 0,
      unique (bank_id, partner_id)
    );

    create domain book as text check (value in ('customer', 'cash', 'partner', 'settlement',
      'interest-paid', 'interest-earned', 'opening-balances'));
    create domain line_amount as minor_units check (value <> 0);

    -- A credit is positive, so a customer's balance is the sum of the account's lines. The bank's
    -- own books have no row and no stored balance: tellers never queue behind branch cash.
    create table lines (
      id bigint generated always as identity primary key,
      bank_id uuid not null,
      entry_id uuid not null,
      business_date date not null,
      book book not null,
      branch_id uuid,
      account_id uuid,
      partner_id uuid,
      description text,
      search_text text,
      amount_minor line_amount not null,
      balance_minor bigint,
      check ((book = 'customer') = (account_id is not null)),
      check ((book = 'customer') = (balance_minor is not null)),
      check ((book = 'partner') = (partner_id is not null)),
      check ((book in ('partner', 'settlement')) = (branch_id is null)),
      foreign key (bank_id, partner_id) references partnerships (bank_id, partner_id),
      foreign key (bank_id, entry_id) references entries (bank_id, id),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    -- Each balance moves once for an entry, so it may be named only once.
    create unique index on lines (entry_id, coalesce(account_id, partner_id));
    create index on lines (account_id, id) where account_id is not null;
    create index on lines (bank_id, business_date);

    create trigger history before update or delete or truncate on entries
      for each statement execute function refuse_change();
    create trigger history before update or delete or truncate on lines
      for each statement execute function refuse_change();

    create function refuse_unbalanced() returns trigger language plpgsql as $$
    begin
      if exists (select from added group by entry_id having sum(amount_minor) <> 0) then
        raise exception 'the lines of an entry must sum to zero';
      end if;
      return null;
    end $$;
    create trigger balanced after insert on lines referencing new table as added
      for each statement execute function refuse_unbalanced();

    -- Waits for the postings in flight, so that none can land on an earlier day afterwards.
    create function begin_business_day(day date) returns void
      language sql security definer set search_path = public, pg_temp
    begin atomic
      select pg_advisory_xact_lock(hashtextextended('postings of ' || current_bank(), 0));
      update banks set earliest_date = greatest(earliest_date, day) where id = current_bank();
    end;

    -- The one posting path: no role can write an entry, a line or a balance except through it.
    -- It takes one entry or a set of them, in which no balance may move twice.
    create function post_entries(new_entries jsonb, new_lines jsonb) returns void
      language plpgsql security definer set search_path = public, pg_temp
      set enable_seqscan = off set enable_hashjoin = off set enable_mergejoin = off as $$
    declare
      bank uuid := current_bank();
      earliest date;
      fault text;
      with_partners boolean;
    begin
      perform pg_advisory_xact_lock_shared(hashtextextended('postings of ' || bank, 0));
      select earliest_date into earliest from banks where id = bank;

      with wanted as materialized (
        select l.*, e.kind,
               -- Interest has a date of its own. All else lands on a day that has not ended.
               case when e.kind = 'interest' then e."businessDate" else greatest(
                 e."businessDate", earliest, max(a.last_posted_on) over (partition by l.entry)) end as day,
               e."dayBound" and e."businessDate" < greatest(earliest, a.last_posted_on) as overtaken,
               a.last_posted_on, a.interest_due_on
        from jsonb_to_recordset(new_lines) as l(
          entry integer, book text, "branchId" uuid, "accountId" uuid, "partnerId" uuid,
          "amountMinor" bigint, description text, "searchText" text)
        cross join lateral (
          select new_entries -> l.entry ->> 'kind' as kind,
                 (new_entries -> l.entry ->> 'businessDate')::date as "businessDate",
                 (new_entries -> l.entry ->> 'dayBound')::boolean as "dayBound") as e
        left join accounts a on a.id = l."accountId"
      ), written as (
        insert into entries (id, bank_id, currency, reference, kind, remarks, reason, reverses_id,
                             counterpart_id, business_date, posted_at, posted_by)
        select e.id, bank, e.currency, e.reference, e.kind, e.remarks, e.reason, e."reversesId",
               e."counterpartId", d.day, e."postedAt", e."postedBy"
        from (select distinct entry, day from wanted) as d
        cross join lateral jsonb_to_record(new_entries -> d.entry) as e(
          id uuid, currency text, reference text, kind text, remarks text, reason text,
          "reversesId" uuid, "counterpartId" uuid, "postedAt" timestamptz, "postedBy" uuid)
      ), moved as (
        update accounts a
        set balance_minor = a.balance_minor + w."amountMinor", last_posted_on = w.day,
            last_active_on = case when w.kind = 'interest' then a.last_active_on else w.day end
        -- "is true" hides the bank's index, by which a new bank's every account would be read.
        from wanted w where a.id = w."accountId" and (a.bank_id = bank) is true
        returning w.entry, w.day, w.book, a.branch_id, a.id, w.description, w."searchText",
                  w."amountMinor", a.balance_minor
      ), lined as (
        insert into lines (bank_id, entry_id, business_date, book, branch_id, account_id,
                           partner_id, description, search_text, amount_minor, balance_minor)
        select bank, (new_entries -> entry ->> 'id')::uuid, day, book, branch_id, id, null::uuid,
               description, "searchText", "amountMinor", balance_minor
        from moved
        union all
        select bank, (new_entries -> entry ->> 'id')::uuid, day, book, "branchId", null,
               "partnerId", description, null, "amountMinor", null
        from wanted where "accountId" is null
      )
      select case
        when count(distinct entry) <> jsonb_array_length(new_entries) then 'an entry needs lines'
        when count("accountId") <> (select count(*) from moved)
          or count("partnerId") <> count(distinct "partnerId")
          then 'a line names an account that is not this bank''s, or a balance twice'
        when bool_or(overtaken) then 'the day has ended'
        when bool_or(day < last_posted_on) then 'an account''s lines must stay in date order'
        when bool_or(kind <> 'interest' and interest_due_on <= day) then 'interest is due first'
      end, count("partnerId") > 0 into fault, with_partners from wanted;
      if fault is not null then raise exception '%', fault; end if;

      if with_partners then
        update partnerships p set balance_minor = p.balance_minor + l."amountMinor"
        from jsonb_to_recordset(new_lines) as l("partnerId" uuid, "amountMinor" bigint)
        where p.partner_id = l."partnerId" and p.bank_id = bank;
      end if;
    end $$;
    grant execute on function begin_business_day, post_entries to counterfoil_bank;

    alter table entries enable row level security;
    alter table lines enable row level security;
    create policy own_bank on entries to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on lines to counterfoil_bank using (bank_id = current_bank());
    grant select on entries, lines to counterfoil_bank;

    create policy permitted on lines for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts())));
    create policy permitted on entries for select to counterfoil_customer
      using (exists (select from lines where lines.entry_id = entries.id));
    grant select on lines to counterfoil_customer;
    grant select (id, bank_id, reference, kind, remarks, reverses_id, business_date, posted_at)
      on entries to counterfoil_customer;

    alter table partnerships enable row level security;
    create policy own_bank on partnerships to counterfoil_bank using (bank_id = current_bank());
    grant select, insert (bank_id, partner_id, status, limit_minor), update (status, limit_minor)
      on partnerships to counterfoil_bank;
  `.execute(db);
}

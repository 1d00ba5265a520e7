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
      reverses_id uuid unique,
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

    -- A credit is positive, so a customer's balance is the sum of the account's lines. The bank's
    -- own books have no row and no stored balance: tellers never queue behind branch cash.
    create table lines (
      id bigint generated always as identity primary key,
      bank_id uuid not null,
      entry_id uuid not null,
      business_date date not null,
      book text not null check (book in
        ('customer', 'cash', 'partner', 'settlement', 'interest-paid', 'interest-earned',
         'opening-balances')),
      branch_id uuid,
      account_id uuid,
      partner_id uuid,
      description text,
      search_text text,
      amount_minor bigint not null
        check (amount_minor <> 0 and abs(amount_minor) < 1000000000000000),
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

    -- The one posting path: no role can write an entry, a line or a balance except through it.
    create function post_entry(entry jsonb, new_lines jsonb) returns date
      language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      bank uuid := current_bank();
      day date;
    begin
      if jsonb_array_length(new_lines) < 2 then
        raise exception 'an entry needs at least two lines';
      end if;

      -- An account's lines stay in date order even where two servers' clocks disagree.
      select greatest((entry->>'businessDate')::date, max(a.last_posted_on)) into day
      from jsonb_to_recordset(new_lines) as l("accountId" uuid)
      join accounts a on a.id = l."accountId";

      insert into entries (id, bank_id, currency, reference, kind, remarks, reason, reverses_id,
                           counterpart_id, business_date, posted_at, posted_by)
      values ((entry->>'id')::uuid, bank, entry->>'currency', entry->>'reference', entry->>'kind',
              entry->>'remarks', entry->>'reason', (entry->>'reversesId')::uuid,
              (entry->>'counterpartId')::uuid, day, (entry->>'postedAt')::timestamptz,
              (entry->>'postedBy')::uuid);

      with wanted as (
        select * from jsonb_to_recordset(new_lines) as l(
          book text, "branchId" uuid, "accountId" uuid, "partnerId" uuid, "amountMinor" bigint,
          description text, "searchText" text)
      ), moved as (
        update accounts a
        set balance_minor = a.balance_minor + w."amountMinor", last_posted_on = day
        from wanted w where a.id = w."accountId" and a.bank_id = bank
        returning a.id, a.branch_id, a.balance_minor
      ), owed as (
        update partnerships p set balance_minor = p.balance_minor + w."amountMinor"
        from wanted w where p.partner_id = w."partnerId" and p.bank_id = bank
      )
      insert into lines (bank_id, entry_id, business_date, book, branch_id, account_id, partner_id,
                         description, search_text, amount_minor, balance_minor)
      select bank, (entry->>'id')::uuid, day, w.book, coalesce(m.branch_id, w."branchId"),
             w."accountId", w."partnerId", w.description, w."searchText", w."amountMinor",
             m.balance_minor
      from wanted w left join moved m on m.id = w."accountId";
      return day;
    end $$;
    grant execute on function post_entry to counterfoil_bank;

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

import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  // Each *_key column is its neighbour without letter case. The program computes it, because
  // lower() follows the database's locale.
  await sql`
    create table banks (
      id uuid primary key default gen_random_uuid(),
      name text not null check (char_length(name) between 1 and 60),
      name_key text not null unique,
      address text not null,
      time_zone text not null,
      locale text not null,
      currency text not null check (currency ~ '^[A-Z]{3}$'),
      decimals smallint not null check (decimals in (0, 2, 3)),
      -- The business date never goes back past this, whatever a clock or a new time zone says.
      earliest_date date,
      closed_through date,
      close_ran_at timestamptz,
      close_failure text,
      dormant_after_days integer check (dormant_after_days > 0),
      takes_applications boolean not null default true,
      suspended_at timestamptz,
      version integer not null default 1,
      created_at timestamptz not null,
      unique (id, currency)
    );

    create table branches (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      name text not null check (char_length(name) between 1 and 60),
      name_key text not null,
      code text not null check (char_length(code) between 1 and 16),
      code_key text not null,
      address text not null,
      search_text text not null,
      suspended_at timestamptz,
      version integer not null default 1,
      created_at timestamptz not null,
      unique (bank_id, id),
      unique (bank_id, name_key),
      unique (bank_id, code_key)
    );

    create domain compounding as text check (value in ('daily', 'at-posting'));
    create domain posting_period as text check (value in ('monthly', 'quarterly', 'yearly'));
    create domain day_count as text check (value in ('30/360', 'ACT/365', 'ACT/ACT'));
    create domain term_months as integer check (value between 1 and 480);

    create table account_types (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      name text not null check (char_length(name) between 1 and 30),
      name_key text not null,
      search_text text not null,
      kind text not null check (kind in ('investment', 'loan')),
      interest_rate numeric(7, 4) not null check (interest_rate between 0 and 200),
      compounding compounding not null,
      posting posting_period not null,
      day_count day_count not null,
      term_months term_months,
      retired_at timestamptz,
      version integer not null default 1,
      created_at timestamptz not null,
      unique (bank_id, id),
      unique (bank_id, id, kind),
      unique (bank_id, name_key)
    );

    alter table banks enable row level security;
    alter table branches enable row level security;
    alter table account_types enable row level security;

    create policy own_bank on banks to counterfoil_bank using (id = current_bank());
    create policy own_bank on branches to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on account_types to counterfoil_bank using (bank_id = current_bank());
    grant select, update (name, name_key, address, time_zone, locale, currency, decimals,
                          earliest_date, closed_through, close_ran_at, close_failure,
                          dormant_after_days, takes_applications, version)
      on banks to counterfoil_bank;
    grant select, insert, update, delete on branches, account_types to counterfoil_bank;

    -- Invitations name the bank that sent them.
    create policy names on banks for select to counterfoil_identity using (true);
    grant select (id, name) on banks to counterfoil_identity;

    -- What any customer or bank may know of every bank.
    create function bank_directory()
      returns table (id uuid, name text, name_key text, address text, currency text, open boolean)
      language sql stable security definer set search_path = public, pg_temp
    begin atomic
      select id, name, name_key, address, currency, takes_applications and suspended_at is null
        and exists (select from branches where bank_id = banks.id and suspended_at is null)
        and exists (select from account_types where bank_id = banks.id and retired_at is null)
      from banks;
    end;
    grant execute on function bank_directory to counterfoil_bank, counterfoil_customer;

    create function bank_with_name(wanted_key text) returns uuid
      language sql stable security definer set search_path = public, pg_temp
      return (select id from banks where name_key = wanted_key);
    grant execute on function bank_with_name to counterfoil_bank, counterfoil_identity;
  `.execute(db);
}

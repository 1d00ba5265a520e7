import { type Kysely, sql } from "kysely";

/** Fees, tiers, tax, member shares, and what a fixed deposit does at maturity. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table account_types
      add minimum_minor bigint not null default 0 check (minimum_minor >= 0),
      add is_shares boolean not null default false;

    -- Each row holds from its day until the next. A type without any has none of these terms.
    create table savings_terms (
      bank_id uuid not null,
      account_type_id uuid not null,
      effective_on date not null,
      tiering text not null check (tiering in ('whole', 'slices')),
      tiers jsonb not null,
      tax_rate numeric(7, 4) check (tax_rate between 0 and 100),
      overdraft_rate numeric(7, 4) check (overdraft_rate between 0 and 200),
      primary key (account_type_id, effective_on),
      foreign key (bank_id, account_type_id) references account_types (bank_id, id) on delete cascade
    );

    alter table customers
      add tax_exempt boolean not null default false,
      -- The days on which that changed, so that a correction taxes each period as it was taxed.
      add tax_changed_on date[] not null default '{}';
    grant update (tax_exempt, tax_changed_on) on customers to counterfoil_bank;

    alter table accounts
      add at_maturity text,
      add maturity_account_id uuid,
      -- The rate and last day of each term that has been renewed.
      add past_terms jsonb,
      add fees_through date;
    grant update (at_maturity, maturity_account_id, past_terms, opening_rate, fees_through)
      on accounts to counterfoil_bank;

    -- A fee is never changed. It is ended, and another is added.
    create table fees (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      account_type_id uuid not null,
      name text not null,
      event text not null,
      amount_minor bigint check (amount_minor > 0),
      percent numeric(7, 4) check (percent between 0 and 100),
      least_minor bigint,
      most_minor bigint,
      starts_on date not null,
      ended_on date,
      check ((amount_minor is null) <> (percent is null)),
      foreign key (bank_id, account_type_id) references account_types (bank_id, id) on delete cascade
    );
    create index on fees (account_type_id);

    -- A fee that could not be paid when it fell.
    create table owed_fees (
      id uuid primary key default gen_random_uuid(),
      position bigint generated always as identity,
      bank_id uuid not null,
      account_id uuid not null,
      name text not null,
      amount_minor bigint not null check (amount_minor > 0),
      fell_on date not null,
      status text not null check (status in ('owed', 'paid', 'waived')),
      entry_id uuid,
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on owed_fees (account_id);
    create index on owed_fees (bank_id, account_id) where status = 'owed';

    create table dividends (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      account_type_id uuid not null,
      first_day date not null,
      last_day date not null check (last_day >= first_day),
      rate numeric(7, 4) not null,
      total_minor bigint not null,
      paid_on date not null,
      foreign key (bank_id, account_type_id) references account_types (bank_id, id)
    );
    create index on dividends (account_type_id);

    alter table savings_terms enable row level security;
    create policy own_bank on savings_terms to counterfoil_bank using (bank_id = current_bank());
    alter table fees enable row level security;
    create policy own_bank on fees to counterfoil_bank using (bank_id = current_bank());
    alter table owed_fees enable row level security;
    create policy own_bank on owed_fees to counterfoil_bank using (bank_id = current_bank());
    alter table dividends enable row level security;
    create policy own_bank on dividends to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, delete on savings_terms to counterfoil_bank;
    grant select, insert, update (ended_on) on fees to counterfoil_bank;
    grant select, insert, update (status, entry_id) on owed_fees to counterfoil_bank;
    grant select, insert on dividends to counterfoil_bank;

    create policy permitted on savings_terms for select to counterfoil_customer
      using (account_type_id = any (array(select account_type_id from accounts)));
    create policy permitted on fees for select to counterfoil_customer
      using (account_type_id = any (array(select account_type_id from accounts)));
    create policy permitted on owed_fees for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts())));
    grant select on savings_terms, fees, owed_fees to counterfoil_customer;
    grant select (tax_exempt, tax_changed_on) on customers to counterfoil_customer;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** What surrounds a loan: agreements, security, promises to pay, and provisions. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table banks
      add apr_convention text check (apr_convention in ('us', 'eu')),
      add provision_bands jsonb not null default '[]';
    grant update (apr_convention, provision_bands) on banks to counterfoil_bank;

    create table agreements (
      id uuid primary key default gen_random_uuid(),
      position bigint generated always as identity,
      bank_id uuid not null,
      account_id uuid not null,
      title text not null,
      made_on date not null,
      content bytea not null,
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on agreements (account_id);

    -- Savings that stand behind a loan: a guarantor's, or the borrower's own.
    create table securities (
      id uuid primary key default gen_random_uuid(),
      position bigint generated always as identity,
      bank_id uuid not null,
      loan_id uuid not null,
      account_id uuid not null,
      is_own boolean not null,
      amount_minor bigint not null check (amount_minor > 0),
      -- The principal that it stands against, once the loan has been paid out.
      covers_minor bigint check (covers_minor > 0),
      status text not null check (status in ('asked', 'given', 'refused', 'ended')),
      unique (bank_id, id),
      foreign key (bank_id, loan_id) references accounts (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on securities (loan_id);
    create index on securities (account_id);
    alter table holds add security_id uuid, add foreign key (bank_id, security_id) references securities (bank_id, id);
    create unique index on holds (security_id) where security_id is not null;
    grant update (amount_minor) on holds to counterfoil_bank;
    grant select (security_id) on holds to counterfoil_customer;

    create table collateral (
      id uuid primary key default gen_random_uuid(),
      position bigint generated always as identity,
      bank_id uuid not null,
      account_id uuid not null,
      note text not null,
      value_minor bigint,
      file_name text,
      content_type text,
      content bytea,
      added_by uuid not null references logins,
      added_on date not null,
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on collateral (account_id);

    create table promises (
      id uuid primary key default gen_random_uuid(),
      position bigint generated always as identity,
      bank_id uuid not null,
      account_id uuid not null,
      amount_minor bigint not null check (amount_minor > 0),
      due_on date not null,
      after_line bigint not null,
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on promises (account_id);

    create table provisions (
      bank_id uuid not null,
      branch_id uuid not null,
      month_end date not null,
      -- Unrounded, since it is added up a few loans at a time.
      wanted_millionths numeric not null,
      -- What it took to bring the allowance to that. Null until it is booked.
      change_minor bigint,
      primary key (branch_id, month_end),
      foreign key (bank_id, branch_id) references branches (bank_id, id) on delete cascade
    );

    alter table agreements enable row level security;
    alter table securities enable row level security;
    alter table collateral enable row level security;
    alter table promises enable row level security;
    alter table provisions enable row level security;
    create policy own_bank on agreements to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on securities to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on collateral to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on promises to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on provisions to counterfoil_bank using (bank_id = current_bank());
    grant select, insert on agreements, collateral, promises to counterfoil_bank;
    grant select, insert, update (status, covers_minor) on securities to counterfoil_bank;
    grant select, insert, update (wanted_millionths, change_minor) on provisions to counterfoil_bank;

    create policy holding on securities for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts('{holder}'))));
    grant select on securities to counterfoil_customer;
  `.execute(db);
}

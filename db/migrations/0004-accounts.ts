import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table customers (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      -- Set once the person has accepted this bank's invitation.
      login_id uuid references logins,
      name text not null,
      sort_name text not null,
      identity_number text not null check (char_length(identity_number) between 1 and 24),
      email text,
      phone text,
      address text,
      search_text text not null,
      version integer not null default 1,
      created_at timestamptz not null,
      unique (bank_id, id),
      unique (bank_id, email)
    );
    create index on customers (bank_id, sort_name);
    create index on customers (bank_id, identity_number);
    create index on customers (login_id) where login_id is not null;

    -- A table's checks are all compiled again for each posting. A domain's only run when it is set.
    create domain account_number as text check (value ~ '^[0-9]{12}$' and value::bigint % 97 = 1);
    create domain account_status as text check (value in
      ('active', 'pending-approval', 'kyc-required', 'dormant', 'frozen', 'closed'));
    create domain minor_units as bigint
      constraint in_range check (value between -999999999999999 and 999999999999999);

    create table accounts (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      branch_id uuid not null,
      customer_id uuid not null,
      account_type_id uuid not null,
      kind text not null,
      number account_number not null unique,
      status account_status not null,
      -- An account keeps the terms that it was opened on, whatever becomes of its type.
      opening_rate numeric(7, 4) not null,
      compounding compounding not null,
      posting posting_period not null,
      day_count day_count not null,
      term_months term_months,
      term_from date not null,
      matures_on date,
      maturity_noticed boolean not null default false,
      released_at timestamptz,
      -- The first day whose interest has not been booked, and the business date on which it must be.
      interest_from date not null,
      interest_due_on date,
      -- What an applicant asked to borrow.
      requested_minor bigint,
      balance_minor minor_units not null default 0,
      last_posted_on date,
      last_active_on date not null,
      opened_on date not null,
      opened_at timestamptz not null,
      unique (bank_id, id),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, customer_id) references customers (bank_id, id),
      -- Naming the kind here is what fixes it on a type that is in use.
      foreign key (bank_id, account_type_id, kind) references account_types (bank_id, id, kind),
      constraint never_overdrawn check (kind <> 'investment' or balance_minor >= 0),
      constraint never_overpaid check (kind <> 'loan' or balance_minor <= 0),
      constraint closed_when_empty check (status <> 'closed' or balance_minor = 0)
    ) with (fillfactor = 85);
    create index on accounts (bank_id, opened_at, id);
    create index on accounts (branch_id, opened_at, id);
    create index on accounts (bank_id, status, opened_at, id) where status <> 'active';
    create index on accounts (bank_id, interest_due_on, id) where interest_due_on is not null;
    create index on accounts (bank_id, matures_on) where matures_on is not null and not maturity_noticed;
    create index on accounts (bank_id, branch_id) where kind = 'loan';
    create index on accounts (customer_id);
    create index on accounts (account_type_id);

    create table status_changes (
      id bigint generated always as identity primary key,
      bank_id uuid not null,
      account_id uuid not null,
      from_status text not null,
      to_status text not null,
      reason text not null,
      changed_by uuid references logins,
      changed_at timestamptz not null,
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on status_changes (account_id, id);
    create trigger history before update or delete or truncate on status_changes
      for each statement execute function refuse_change();

    alter table customers enable row level security;
    alter table accounts enable row level security;
    alter table status_changes enable row level security;

    -- The subselect hides which bank it is, or a plan kept from a small one would serve a large one.
    create policy own_bank on customers to counterfoil_bank using (bank_id = (select current_bank()));
    create policy own_bank on accounts to counterfoil_bank using (bank_id = (select current_bank()));
    create policy own_bank on status_changes to counterfoil_bank using (bank_id = current_bank());
    grant select, insert on customers, status_changes to counterfoil_bank;
    grant update (login_id, name, sort_name, identity_number, email, phone, address, search_text,
                  version)
      on customers to counterfoil_bank;
    -- The balance is missing on purpose: only the posting function writes it.
    grant select,
          update (status, term_from, matures_on, maturity_noticed, released_at, interest_from,
                  interest_due_on, last_active_on),
          insert (bank_id, branch_id, customer_id, account_type_id, kind, number, status,
                  opening_rate, compounding, posting, day_count, term_months, term_from, matures_on,
                  interest_from, interest_due_on, last_active_on, requested_minor, opened_on,
                  opened_at)
      on accounts to counterfoil_bank;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** Tills, cheques, holds and the calendar of working days. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table banks
      -- By ISO 8601's numbers, in which Monday is 1.
      add weekend smallint[] not null default '{6,7}' check (cardinality(weekend) < 7),
      add cheque_days smallint not null default 3 check (cheque_days between 0 and 30);
    grant update (weekend, cheque_days) on banks to counterfoil_bank;
    create table holidays (
      bank_id uuid not null references banks,
      day date not null,
      name text not null,
      primary key (bank_id, day)
    );

    alter table branches add has_tills boolean not null default false;

    -- One teller's drawer, from its opening to its count. Its balance is theirs alone, so nobody queues.
    create table tills (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      branch_id uuid not null,
      teller_id uuid not null references logins,
      opened_at timestamptz not null,
      balance_minor bigint not null default 0 constraint never_below_zero check (balance_minor >= 0),
      closed_at timestamptz,
      closed_on date,
      counted_by uuid references logins,
      counted jsonb,
      counted_minor bigint,
      -- Positive when there was more than there should have been.
      difference_minor bigint,
      signed_by uuid references logins,
      signed_note text,
      unique (bank_id, id),
      constraint closed_when_empty check (closed_at is null or balance_minor = 0),
      foreign key (bank_id, branch_id) references branches (bank_id, id)
    ) with (fillfactor = 70);
    create unique index on tills (teller_id, branch_id) where closed_at is null;
    create index on tills (bank_id, opened_at, id);
    create index on tills (bank_id, closed_on) where difference_minor <> 0;
    alter table lines add till_id uuid;
    create index on lines (till_id, id) where till_id is not null;

    create table cheques (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      branch_id uuid not null,
      account_id uuid not null,
      entry_id uuid not null unique,
      number text not null,
      amount_minor bigint not null check (amount_minor > 0),
      received_at timestamptz not null,
      received_on date not null,
      status text not null check (status in ('received', 'deposited', 'cleared', 'returned', 'cancelled')),
      unique (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      foreign key (bank_id, entry_id) references entries (bank_id, id)
    );
    create index on cheques (bank_id, status, received_at, id);
    create index on cheques (account_id);

    create table holds (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      account_id uuid not null,
      amount_minor minor_units not null check (amount_minor > 0),
      reason text not null,
      -- Its last day. It lapses by this date alone, so it is right even while the day close is late.
      until date,
      cheque_id uuid,
      placed_by uuid references logins,
      placed_at timestamptz not null,
      released_at timestamptz,
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      foreign key (bank_id, cheque_id) references cheques (bank_id, id)
    );
    create index on holds (account_id) where released_at is null;

    alter table accounts add overdraft_minor bigint not null default 0;
    grant update (overdraft_minor) on accounts to counterfoil_bank;

    alter table holidays enable row level security;
    create policy own_bank on holidays to counterfoil_bank using (bank_id = current_bank());
    alter table tills enable row level security;
    create policy own_bank on tills to counterfoil_bank using (bank_id = current_bank());
    alter table cheques enable row level security;
    create policy own_bank on cheques to counterfoil_bank using (bank_id = current_bank());
    alter table holds enable row level security;
    create policy own_bank on holds to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, delete on holidays to counterfoil_bank;
    -- The balance is missing on purpose: only the posting function writes it.
    grant select, insert (bank_id, branch_id, teller_id, opened_at),
          update (closed_at, closed_on, counted_by, counted, counted_minor, difference_minor,
                  signed_by, signed_note)
      on tills to counterfoil_bank;
    grant select, insert, update (status) on cheques to counterfoil_bank;
    grant select, insert, update (released_at) on holds to counterfoil_bank;

    -- A hold's reason is for staff only.
    create policy permitted on holds for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts())));
    grant select (id, bank_id, account_id, amount_minor, until, cheque_id, placed_at, released_at)
      on holds to counterfoil_customer;

    -- For borrowers too, who may not read the bank's settings.
    create function last_working_day(bank uuid, today date) returns date
      language sql stable security definer set search_path = public, pg_temp
    begin atomic
      select today - min(back) from banks, generate_series(1, 366) as back
      where id = bank and (back = 366
        or extract(isodow from today - back) <> all (weekend)
          and not exists (select from holidays where bank_id = bank and day = today - back));
    end;
    revoke execute on function last_working_day from public;
    grant execute on function last_working_day to counterfoil_bank, counterfoil_customer;
  `.execute(db);
}

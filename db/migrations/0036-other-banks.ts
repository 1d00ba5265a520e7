import { type Kysely, sql } from "kysely";

/** The bank's accounts at larger banks, the payments that leave through them, and their statements. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table banks add town text, add country text,
      add outside_daily_minor bigint check (outside_daily_minor >= 0);
    grant update (town, country, outside_daily_minor) on banks to counterfoil_bank;
    grant insert (book) on chart_accounts to counterfoil_bank;

    create table correspondents (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      -- In whose books its money, and what is unidentified of it, stands.
      branch_id uuid not null,
      book text not null,
      name text not null,
      iban text,
      account_number text,
      bic text,
      bank_code text,
      format text not null,
      -- How its CSV statements were last read.
      csv_answers jsonb not null default '{}',
      created_at timestamptz not null,
      check ((iban is null) <> (account_number is null)),
      unique (bank_id, id),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, book) references chart_accounts (bank_id, book)
    );

    create table payment_files (
      id uuid primary key,
      bank_id uuid not null,
      correspondent_id uuid not null,
      message_id text not null,
      format text not null,
      content bytea not null,
      payments integer not null,
      total_minor bigint not null,
      execute_on date not null,
      made_by uuid not null references logins,
      made_at timestamptz not null,
      was_approved boolean not null default false,
      unique (bank_id, id),
      foreign key (bank_id, correspondent_id) references correspondents (bank_id, id)
    );
    create index on payment_files (bank_id, made_at, id);

    create table outside_payments (
      id uuid primary key default gen_random_uuid(),
      position bigint generated always as identity,
      bank_id uuid not null,
      branch_id uuid not null,
      -- Null where the bank sends back money that it could not place.
      account_id uuid,
      entry_id uuid not null unique,
      end_to_end_id text not null,
      payer_name text not null,
      name text not null,
      iban text,
      account_number text,
      bic text,
      bank_code text,
      town text,
      country text,
      amount_minor bigint not null check (amount_minor > 0),
      remarks text,
      status text not null check (status in ('waiting', 'filed', 'paid', 'cancelled', 'rejected', 'returned')),
      -- Why it was rejected or returned, as its payer is told.
      reason text,
      file_id uuid,
      made_by uuid not null references logins,
      made_on date not null,
      check (status not in ('waiting', 'cancelled') or file_id is null),
      check (status not in ('filed', 'paid', 'returned') or file_id is not null),
      unique (bank_id, id),
      unique (bank_id, end_to_end_id),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      foreign key (bank_id, entry_id) references entries (bank_id, id),
      foreign key (bank_id, file_id) references payment_files (bank_id, id)
    );
    create index on outside_payments (bank_id, status, position);
    create index on outside_payments (account_id, position);
    create index on outside_payments (made_by, made_on);
    create index on outside_payments (file_id, position);

    create function refuse_second_file() returns trigger language plpgsql as $$
    begin
      raise exception 'a payment is in one file only';
    end $$;
    create trigger filed_once before update of file_id on outside_payments
      for each row when (old.file_id is not null) execute function refuse_second_file();

    create table statement_uploads (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      -- For a CSV file, which does not say whose it is.
      correspondent_id uuid,
      name text not null,
      content bytea,
      answers jsonb not null default '{}',
      findings jsonb,
      status text not null check (status in ('asking', 'ready', 'booking', 'booked', 'faulty')),
      failure text,
      progress smallint not null default 0,
      sent_by uuid not null references logins,
      sent_at timestamptz not null,
      -- Whoever confirmed it, and then whoever approved that.
      confirmed_by uuid[] not null default '{}',
      confirmed_on date,
      unique (bank_id, id),
      foreign key (bank_id, correspondent_id) references correspondents (bank_id, id)
    );
    alter table statement_uploads alter content set storage external;
    create index on statement_uploads (bank_id, sent_at, id);
    create index on statement_uploads (sent_at) where status = 'booking';

    create table bank_statements (
      id uuid primary key,
      position bigint generated always as identity,
      bank_id uuid not null,
      correspondent_id uuid not null,
      upload_id uuid not null,
      key text not null,
      name text not null,
      opening_minor bigint not null,
      closing_minor bigint not null,
      closed_on date not null,
      unique (bank_id, id),
      unique (correspondent_id, key),
      foreign key (bank_id, correspondent_id) references correspondents (bank_id, id),
      foreign key (bank_id, upload_id) references statement_uploads (bank_id, id)
    );
    create index on bank_statements (correspondent_id, position);

    -- A statement's entry. Money in is positive.
    create table statement_items (
      id uuid primary key,
      position bigint generated always as identity,
      bank_id uuid not null,
      statement_id uuid not null,
      correspondent_id uuid not null,
      -- The first statement's opening balance is an item too, and is in no book until it is settled.
      is_opening boolean not null,
      booked_on date not null,
      amount_minor bigint not null,
      -- What nobody has accounted for yet.
      open_minor bigint not null check (open_minor between least(amount_minor, 0) and greatest(amount_minor, 0)),
      why_open text,
      reference text not null,
      note text not null,
      name text,
      account text,
      bic text,
      end_to_end_id text,
      unique (bank_id, id),
      foreign key (bank_id, statement_id) references bank_statements (bank_id, id)
    );
    create index on statement_items (statement_id);
    create index on statement_items (bank_id, position) where open_minor <> 0;
    create index on statement_items (bank_id, account) where why_open is not null;

    create table item_outcomes (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      item_id uuid not null,
      outcome text not null,
      amount_minor bigint not null,
      entry_id uuid,
      account_id uuid,
      payment_id uuid,
      -- The line of our own books that it was matched with.
      line_id bigint unique,
      is_undone boolean not null default false,
      foreign key (bank_id, item_id) references statement_items (bank_id, id)
    );
    create index on item_outcomes (item_id);
    create index on item_outcomes (entry_id);

    create index on lines (bank_id, book, id) where book = 'other-banks' or book like 'correspondent:%';

    alter table correspondents enable row level security;
    create policy own_bank on correspondents to counterfoil_bank using (bank_id = (select current_bank()));
    alter table payment_files enable row level security;
    create policy own_bank on payment_files to counterfoil_bank using (bank_id = (select current_bank()));
    alter table outside_payments enable row level security;
    create policy own_bank on outside_payments to counterfoil_bank using (bank_id = (select current_bank()));
    alter table statement_uploads enable row level security;
    create policy own_bank on statement_uploads to counterfoil_bank using (bank_id = (select current_bank()));
    alter table bank_statements enable row level security;
    create policy own_bank on bank_statements to counterfoil_bank using (bank_id = (select current_bank()));
    alter table statement_items enable row level security;
    create policy own_bank on statement_items to counterfoil_bank using (bank_id = (select current_bank()));
    alter table item_outcomes enable row level security;
    create policy own_bank on item_outcomes to counterfoil_bank using (bank_id = (select current_bank()));
    grant select, insert on payment_files, bank_statements to counterfoil_bank;
    grant select, insert, update (name, bic, bank_code, format, csv_answers) on correspondents to counterfoil_bank;
    grant select, insert, update (status, reason, file_id) on outside_payments to counterfoil_bank;
    grant select, insert, update, delete on statement_uploads to counterfoil_bank;
    grant select, insert, update (open_minor, why_open) on statement_items to counterfoil_bank;
    grant select, insert, update (is_undone) on item_outcomes to counterfoil_bank;

    -- So that a customer's page can say how to pay in.
    create policy permitted on correspondents for select to counterfoil_customer
      using (bank_id = any (array(select bank_id from accounts)));
    grant select (bank_id, name, iban, account_number, bic, bank_code, created_at) on correspondents to counterfoil_customer;

    create function erase_payments() returns trigger
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      update outside_payments set payer_name = new.name
      where account_id = any (array(select id from accounts where customer_id = new.id));
      return null;
    end $$;
    create trigger erased after update of erased_at on customers
      for each row when (new.erased_at is not null) execute function erase_payments();
  `.execute(db);
}

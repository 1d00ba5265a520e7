import { type Kysely, sql } from "kysely";

/** What is kept about serving customers and settling with partners, beside the ledger. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table contacts (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      customer_id uuid not null,
      channel text not null check (channel in ('phone', 'email', 'in-person', 'other')),
      contacted_on date not null,
      notes text not null,
      logged_by uuid not null references logins,
      logged_at timestamptz not null,
      foreign key (bank_id, customer_id) references customers (bank_id, id)
    );
    create index on contacts (customer_id);

    create table documents (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      account_id uuid not null,
      file_name text not null,
      content_type text not null check (content_type in ('application/pdf', 'image/png', 'image/jpeg')),
      content bytea not null,
      content_hash text not null,
      status text not null check (status in ('waiting', 'accepted', 'returned')),
      -- What staff told the holder when they asked again.
      note text,
      uploaded_at timestamptz not null,
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on documents (account_id);
    create index on documents (bank_id, uploaded_at) where status = 'waiting';

    -- A payment between partners that was made outside the platform. Both banks see it.
    create table settlements (
      id uuid primary key default gen_random_uuid(),
      debtor_id uuid not null,
      creditor_id uuid not null,
      amount_minor bigint not null check (amount_minor > 0),
      remarks text,
      status text not null check (status in ('recorded', 'confirmed', 'rejected')),
      recorded_at timestamptz not null,
      foreign key (debtor_id, creditor_id) references partnerships (bank_id, partner_id)
    );
    create index on settlements (debtor_id, creditor_id);
    create index on settlements (creditor_id) where status = 'recorded';

    alter table contacts enable row level security;
    alter table documents enable row level security;
    alter table settlements enable row level security;

    create policy own_bank on contacts to counterfoil_bank using (bank_id = current_bank());
    grant select, insert on contacts to counterfoil_bank;

    create policy own_bank on documents to counterfoil_bank using (bank_id = current_bank());
    create policy holding on documents to counterfoil_customer
      using (account_id = any (array(select permitted_accounts('{holder}'))));
    grant select, update (status, note) on documents to counterfoil_bank;
    grant select (id, bank_id, account_id, file_name, content_type, content_hash, status, note,
                  uploaded_at),
          insert (bank_id, account_id, file_name, content_type, content, content_hash, status,
                  uploaded_at)
      on documents to counterfoil_customer;

    create policy party on settlements for select to counterfoil_bank
      using (current_bank() in (debtor_id, creditor_id));
    create policy recording on settlements for insert to counterfoil_bank
      with check (current_bank() in (debtor_id, creditor_id) and status = 'recorded');
    create policy confirming on settlements for update to counterfoil_bank
      using (current_bank() = creditor_id);
    grant select, insert, update (status) on settlements to counterfoil_bank;
  `.execute(db);
}

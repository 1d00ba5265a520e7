import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table imports (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      uploaded_by uuid not null references logins,
      uploaded_at timestamptz not null,
      file_name text not null,
      -- Dropped once it is booked. The hash stays, to catch the same file a second time.
      content bytea,
      content_hash text not null,
      status text not null check (status in
        ('checking', 'faulty', 'asking', 'ready', 'booking', 'booked', 'inviting', 'invited')),
      answers jsonb not null default '{}',
      findings jsonb,
      progress smallint not null default 0,
      unique (bank_id, id)
    );
    create index on imports (bank_id, uploaded_at);
    create index on imports (uploaded_at) where status in ('checking', 'booking', 'inviting');
    create unique index imports_once_a_file on imports (bank_id, content_hash)
      where status in ('booking', 'booked', 'inviting', 'invited');

    create table import_problems (
      bank_id uuid not null,
      import_id uuid not null,
      position integer not null,
      row_number integer,
      column_name text,
      message text not null,
      primary key (import_id, position),
      foreign key (bank_id, import_id) references imports (bank_id, id) on delete cascade
    );

    -- What an import would have offered, kept back until the owner sends it.
    create table held_invitations (
      bank_id uuid not null,
      import_id uuid not null,
      account_id uuid not null,
      role text not null check (role in ('holder', 'nominee')),
      email text not null,
      primary key (account_id, role),
      foreign key (bank_id, import_id) references imports (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on held_invitations (import_id, email);

    alter table accounts add old_number text, add old_number_key text;
    create unique index on accounts (bank_id, old_number_key) where old_number_key is not null;
    grant insert (id, old_number, old_number_key, maturity_noticed) on accounts to counterfoil_bank;

    alter table imports enable row level security;
    alter table import_problems enable row level security;
    alter table held_invitations enable row level security;
    create policy own_bank on imports to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on import_problems to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on held_invitations to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update, delete on imports, import_problems, held_invitations
      to counterfoil_bank;
  `.execute(db);
}

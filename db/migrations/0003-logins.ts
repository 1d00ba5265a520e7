import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table logins (
      id uuid primary key default gen_random_uuid(),
      email text not null,
      name text not null,
      search_text text not null,
      kind text not null check (kind in ('staff', 'customer', 'operator')),
      bank_id uuid references banks,
      password_hash text,
      password_blocked_at timestamptz,
      wrong_codes integer not null default 0,
      suspended_at timestamptz,
      -- A removed login stays, so that history can still name the person.
      removed_at timestamptz,
      created_at timestamptz not null,
      check ((kind = 'staff') = (bank_id is not null)),
      unique (bank_id, id)
    );
    create unique index logins_one_per_address on logins (email) where removed_at is null;

    create table sessions (
      id uuid primary key default gen_random_uuid(),
      token_hash text not null unique,
      login_id uuid not null references logins,
      remember boolean not null,
      created_at timestamptz not null,
      last_seen_at timestamptz not null,
      -- When the second factor was last passed. Null while only the password has been given.
      proved_at timestamptz,
      sealed_code_secret text,
      code_expires_at timestamptz,
      wrong_codes integer not null default 0,
      network_address text not null,
      user_agent text not null
    );
    create index on sessions (login_id);

    create table known_browsers (
      login_id uuid not null references logins,
      token_hash text not null,
      last_seen_at timestamptz not null,
      primary key (login_id, token_hash)
    );

    alter table logins enable row level security;
    alter table sessions enable row level security;
    alter table known_browsers enable row level security;

    create policy signing_in on logins to counterfoil_identity using (true);
    create policy signing_in on sessions to counterfoil_identity using (true);
    create policy signing_in on known_browsers to counterfoil_identity using (true);
    grant select, insert, update on logins to counterfoil_identity;
    grant select, insert, update, delete on sessions, known_browsers to counterfoil_identity;

    -- A bank sees who its own staff are, and nobody's credentials.
    create policy own_staff on logins for select to counterfoil_bank
      using (bank_id = current_bank());
    grant select (id, bank_id, email, name, search_text, suspended_at, removed_at)
      on logins to counterfoil_bank;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table passkeys (
      id uuid primary key default gen_random_uuid(),
      login_id uuid not null references logins,
      credential_id text not null unique,
      public_key bytea not null,
      counter bigint not null,
      name text not null,
      created_at timestamptz not null,
      last_used_at timestamptz
    );
    create index on passkeys (login_id);

    -- A challenge is stored only once it has been answered, so asking for one costs nothing.
    create table spent_challenges (
      challenge_hash text primary key,
      expires_at timestamptz not null
    );

    alter table passkeys enable row level security;
    alter table spent_challenges enable row level security;
    create policy signing_in on passkeys to counterfoil_identity using (true);
    create policy signing_in on spent_challenges to counterfoil_identity using (true);
    grant select, insert, update (counter, name, last_used_at), delete on passkeys
      to counterfoil_identity;
    grant select, insert on spent_challenges to counterfoil_identity;

    -- A bank sees which of its own staff have one, and nothing more.
    create policy own_staff on passkeys for select to counterfoil_bank
      using (login_id in (select id from logins));
    grant select (login_id) on passkeys to counterfoil_bank;

    alter table sessions drop constraint sessions_factor_check,
      add check (factor in ('none', 'email', 'authenticator', 'passkey'));
    alter table banks drop constraint banks_staff_factor_check,
      add check (staff_factor in ('none', 'email', 'authenticator', 'passkey'));

    create function forget_staff_passkeys(login uuid) returns void
      language sql security definer set search_path = public, pg_temp
    begin atomic
      delete from passkeys
      where login_id = (select id from logins where id = login and bank_id = current_bank());
    end;
    grant execute on function forget_staff_passkeys to counterfoil_bank;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** The data by which an owner steers the pipeline. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table banks
      add staff_factor text not null default 'email'
        check (staff_factor in ('none', 'email', 'authenticator')),
      add customer_factor text not null default 'email'
        check (customer_factor in ('none', 'email', 'authenticator')),
      add password_days integer check (password_days > 0),
      add networks_enforced boolean not null default false,
      add networks_skip_code boolean not null default false,
      add approval_above_minor bigint check (approval_above_minor >= 0),
      -- The statuses whose rules this bank has changed from the defaults.
      add status_rules jsonb not null default '{}';
    grant update (staff_factor, customer_factor, password_days, networks_enforced,
                  networks_skip_code, approval_above_minor, status_rules)
      on banks to counterfoil_bank;

    -- For the operator, who runs as this role and so can read no account or customer.
    create policy operating on banks for update to counterfoil_identity using (true);
    grant select (name_key, currency, created_at, suspended_at, networks_enforced),
          update (suspended_at, networks_enforced)
      on banks to counterfoil_identity;

    create table factor_exemptions (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      login_id uuid not null references logins,
      name text not null,
      email text not null,
      reason text not null,
      unique (login_id, bank_id)
    );

    -- A bank's own role. Permits and other roles name it as 'role:' followed by its id.
    create table roles (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      name text not null,
      name_key text not null,
      includes text[] not null,
      version integer not null default 1,
      unique (bank_id, name_key)
    );

    -- Set where the permit came from somebody who is no owner, and so rests on their own.
    alter table permits add delegated_by uuid references logins;
    grant update (delegated_by) on permits to counterfoil_bank;
    create index on permits (delegated_by) where delegated_by is not null;

    -- A session is looking at the portal as somebody else.
    create table views (
      session_id uuid not null references sessions on delete cascade,
      in_window boolean not null,
      bank_id uuid not null references banks,
      login_id uuid not null references logins,
      name text not null,
      email text not null,
      expires_at timestamptz not null,
      primary key (session_id, in_window)
    );

    -- A call that would move a large amount, kept until a second person decides on it.
    create table approvals (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      branch_id uuid,
      operation text not null,
      input jsonb not null,
      review jsonb not null,
      review_digest text not null,
      amount_minor bigint not null,
      requested_by uuid not null references logins,
      requested_at timestamptz not null,
      status text not null check (status in ('waiting', 'approved', 'declined', 'withdrawn')),
      decided_by uuid references logins,
      decided_at timestamptz,
      note text,
      result jsonb,
      constraint second_person check (status <> 'approved' or decided_by <> requested_by),
      foreign key (bank_id, branch_id) references branches (bank_id, id)
    );
    create index on approvals (bank_id, status, requested_at);

    create function network_standing(login uuid, origin inet) returns json
      language plpgsql stable security definer set search_path = public, pg_temp as $$
    begin
      return (
        select json_build_object(
          'shutOutByBank', coalesce(b.networks_enforced, false) and not inside.bank,
          'shutOutByOwnList', l.networks_enforced and not inside.own,
          'trusted', coalesce(b.networks_skip_code, false) and inside.bank)
        from logins l left join banks b on b.id = l.bank_id, lateral (
          select count(*) filter (where n.bank_id is not null) > 0 as bank,
                 count(*) filter (where n.login_id is not null) > 0 as own
          from networks n
          where (n.bank_id = l.bank_id or n.login_id = l.id)
            and origin between n.first_address and n.last_address) as inside
        where l.id = login);
    end $$;
    grant execute on function network_standing to counterfoil_identity;

    alter table audit_records add viewed_as uuid;
    create index on audit_records (actor_id, id);

    alter table factor_exemptions enable row level security;
    alter table roles enable row level security;
    alter table views enable row level security;
    alter table approvals enable row level security;
    create policy own_bank on factor_exemptions to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on roles to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on views to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on approvals to counterfoil_bank using (bank_id = current_bank());
    create policy signing_in on views to counterfoil_identity using (true);
    grant select, insert, update, delete on factor_exemptions, roles, views to counterfoil_bank;
    grant select, insert, update (status, decided_by, decided_at, note, result)
      on approvals to counterfoil_bank;
    grant select, delete on views to counterfoil_identity;
  `.execute(db);
}

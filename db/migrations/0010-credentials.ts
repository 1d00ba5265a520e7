import { type Kysely, sql } from "kysely";

/** Second factors, allow-lists, and what a bank or the operator may do about a login. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table logins
      add time_zone text,
      add locale text,
      add second_factor text not null default 'email'
        check (second_factor in ('none', 'email', 'authenticator')),
      add sealed_authenticator text,
      -- The last time step that was accepted, so that no code works twice.
      add authenticator_step integer,
      add factor_changed_at timestamptz,
      -- When the operator may reset the second factor, unless that is cancelled first.
      add factor_reset_at timestamptz,
      add password_changed_at timestamptz,
      add password_expired_at timestamptz,
      add password_reason text,
      add networks_enforced boolean not null default false,
      add suspended_by uuid references logins,
      add operator_suspended_at timestamptz,
      -- Null for someone who reports to the owners.
      add reports_to uuid,
      add foreign key (bank_id, reports_to) references logins (bank_id, id),
      add check ((second_factor = 'authenticator') = (sealed_authenticator is not null));
    create index on logins (reports_to) where reports_to is not null;
    create index on logins (factor_reset_at) where factor_reset_at is not null;

    -- Which factor this session has passed, and when it last did.
    alter table sessions
      add factor text not null default 'none' check (factor in ('none', 'email', 'authenticator')),
      add code_given_at timestamptz;

    alter table links
      add login_id uuid references logins,
      drop constraint links_purpose_check,
      add check (purpose in ('sign-up', 'register', 'operator', 'invitation', 'reset', 'change-email'));

    create table recovery_codes (
      login_id uuid not null references logins,
      code_hash text not null,
      primary key (login_id, code_hash)
    );

    -- An entry in a bank's allow-list, or in one login's own.
    create table networks (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid references banks,
      login_id uuid references logins,
      name text not null,
      range text not null,
      first_address inet not null,
      last_address inet not null,
      check ((bank_id is null) <> (login_id is null)),
      check (family(first_address) = family(last_address) and first_address <= last_address)
    );
    create index on networks (bank_id);
    create index on networks (login_id);

    alter table recovery_codes enable row level security;
    alter table networks enable row level security;
    create policy signing_in on recovery_codes to counterfoil_identity using (true);
    create policy signing_in on networks to counterfoil_identity using (login_id is not null);
    create policy own_bank on networks to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, delete on recovery_codes to counterfoil_identity;
    grant select, insert, delete on networks to counterfoil_identity, counterfoil_bank;

    create policy administering on logins for update to counterfoil_bank
      using (bank_id = current_bank());
    grant select (second_factor, password_blocked_at, password_expired_at, password_reason,
                  suspended_by, operator_suspended_at, reports_to),
          update (suspended_at, suspended_by, password_blocked_at, password_expired_at,
                  password_reason, reports_to)
      on logins to counterfoil_bank;
    create policy resetting on links for insert to counterfoil_bank
      with check (purpose = 'reset' and email in (select email from logins where removed_at is null));

    -- Ends a member of staff's sessions, and with lost_factor sends them back to emailed codes.
    create function sign_staff_out(login uuid, lost_factor boolean, at timestamptz) returns void
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      perform from logins where id = login and bank_id = current_bank();
      if not found then raise exception 'no such member of staff'; end if;

      delete from sessions where login_id = login;
      delete from links where login_id = login;
      if lost_factor then
        delete from recovery_codes where login_id = login;
        update logins
        set second_factor = 'email', sealed_authenticator = null, authenticator_step = null,
            factor_changed_at = at, factor_reset_at = null
        where id = login;
      end if;
    end $$;
    grant execute on function sign_staff_out to counterfoil_bank;

    -- A customer's banks write to the address that the customer has just proved.
    create function follow_login_address(login uuid) returns void
      language sql security definer set search_path = public, pg_temp
    begin atomic
      update customers c
      set email = l.email, search_text = replace(c.search_text, c.email, l.email),
          version = c.version + 1
      from logins l
      where l.id = login and c.login_id = login
        and not exists (select from customers o where o.bank_id = c.bank_id and o.email = l.email);
    end;

    create function active_owners(bank uuid) returns setof uuid
      language sql stable security definer set search_path = public, pg_temp
    begin atomic
      select l.id from permits p join logins l on l.id = p.login_id
      where p.bank_id = bank and p.permission = 'owner' and p.account_id is null
        and bank = coalesce(current_bank(), bank)
        and coalesce(l.suspended_at, l.operator_suspended_at, l.removed_at) is null;
    end;
    grant execute on function follow_login_address to counterfoil_identity;
    grant execute on function active_owners to counterfoil_identity, counterfoil_bank;
  `.execute(db);
}

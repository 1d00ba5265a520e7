import { type Kysely, sql } from "kysely";

/** The three steps that cross between a login and a bank. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- Makes a bank together with its first owner, and returns the owner's login.
    create function found_bank(bank jsonb, owner jsonb, at timestamptz) returns uuid
      language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      new_bank uuid;
      new_login uuid;
    begin
      insert into banks (name, name_key, address, time_zone, locale, currency, decimals, created_at)
      values (bank->>'name', bank->>'nameKey', bank->>'address', bank->>'timeZone',
              bank->>'locale', bank->>'currency', (bank->>'decimals')::smallint, at)
      returning id into new_bank;

      insert into logins (email, name, search_text, kind, bank_id, password_hash, created_at)
      values (owner->>'email', owner->>'name', owner->>'searchText', 'staff', new_bank,
              owner->>'passwordHash', at)
      returning id into new_login;

      insert into permits (login_id, permission, bank_id, granted_at)
      values (new_login, 'owner', new_bank, at);
      return new_login;
    end $$;

    -- Turns an invitation into its permit, and returns how many permits that gave. Staff roles,
    -- and a holder's accounts, are accepted all at once within the inviting bank.
    create function accept_invitation(invitation uuid, login uuid, at timestamptz) returns integer
      language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      chosen invitations;
      granted integer;
    begin
      select i.* into chosen
      from invitations i join logins l on l.email = i.email
      where i.id = invitation and l.id = login and l.removed_at is null
        and case when i.account_id is null then l.bank_id = i.bank_id else l.kind = 'customer' end;
      if not found then return 0; end if;

      -- First, so that an account being opened for this customer right now is not missed below.
      if chosen.role = 'holder' then
        update customers set login_id = login
        where bank_id = chosen.bank_id and email = chosen.email;
      end if;

      with accepted as (
        delete from invitations
        where bank_id = chosen.bank_id and email = chosen.email
          and (id = chosen.id
            or role = 'holder' and chosen.role = 'holder'
            or branch_id is not null and chosen.branch_id is not null)
        returning *
      ), inserted as (
        insert into permits (login_id, permission, bank_id, branch_id, account_id, invited_as,
                             granted_at)
        select login, role, bank_id, branch_id, account_id, email, at from accepted
        on conflict do nothing
      )
      select count(*) into granted from accepted;
      return granted;
    end $$;
    grant execute on function found_bank, accept_invitation to counterfoil_identity;

    -- Ends a member of staff's login and frees its address.
    create function remove_staff_login(login uuid, at timestamptz) returns void
      language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      address text;
    begin
      update logins set removed_at = at, password_hash = null
      where id = login and bank_id = current_bank() and removed_at is null
      returning email into strict address;

      delete from permits where login_id = login;
      delete from sessions where login_id = login;
      delete from known_browsers where login_id = login;
      delete from links where email = address and purpose = 'reset';
    end $$;
    grant execute on function remove_staff_login to counterfoil_bank;
  `.execute(db);
}

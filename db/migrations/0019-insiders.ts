import { type Kysely, sql } from "kysely";

/** What keeps one member of staff from taking money alone, by one step or by several. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table banks
      add staff_lending_minor bigint check (staff_lending_minor >= 0),
      add manager_lending_minor bigint check (manager_lending_minor >= 0),
      add daily_total_minor bigint check (daily_total_minor >= 0);
    grant update (staff_lending_minor, manager_lending_minor, daily_total_minor)
      on banks to counterfoil_bank;

    -- What one person has done to one customer's money in a day, without a second person.
    create table daily_tallies (
      bank_id uuid not null,
      login_id uuid not null references logins,
      customer_id uuid not null,
      business_date date not null,
      kind text not null check (kind in ('paid-out', 'lent')),
      amount_minor numeric not null,
      primary key (login_id, customer_id, business_date, kind),
      foreign key (bank_id, customer_id) references customers (bank_id, id)
    );

    -- A customer who is a member of staff, or a relative of one.
    create table related_customers (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      customer_id uuid not null,
      login_id uuid not null,
      relation text not null check (relation in ('own', 'relative')),
      unique (customer_id, login_id),
      foreign key (bank_id, customer_id) references customers (bank_id, id),
      foreign key (bank_id, login_id) references logins (bank_id, id)
    );

    alter table daily_tallies enable row level security;
    alter table related_customers enable row level security;
    create policy own_bank on daily_tallies to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on related_customers to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update (amount_minor) on daily_tallies to counterfoil_bank;
    grant select, insert, delete on related_customers to counterfoil_bank;

    -- Before a login moves to another address, so that moving sheds no tie that a +tag showed.
    create function mark_twins(login uuid) returns void
      language sql security definer set search_path = public, pg_temp
    begin atomic
      with pairs as (
        select c.bank_id, c.id as customer_id, c.email as theirs, s.id as login_id, s.email as ours
        from logins s join customers c on c.bank_id = s.bank_id where s.id = login
        union all
        select c.bank_id, c.id, c.email, s.id, s.email
        from customers c join logins s on s.bank_id = c.bank_id
        where c.login_id = login and s.removed_at is null)
      insert into related_customers (bank_id, customer_id, login_id, relation)
      select bank_id, customer_id, login_id, 'own' from pairs
      where regexp_replace(theirs, '[+][^@]*@', '@') = regexp_replace(ours, '[+][^@]*@', '@')
      on conflict do nothing;
    end;

    -- As before, but it says which records it has changed, for their banks' trails.
    drop function follow_login_address;
    create function follow_login_address(login uuid)
      returns table (bank_id uuid, customer_id uuid, old_email text)
      language sql security definer set search_path = public, pg_temp
    begin atomic
      update customers c
      set email = l.email, search_text = replace(c.search_text, c.email, l.email),
          version = c.version + 1
      from logins l, customers earlier
      where l.id = login and c.login_id = login and earlier.id = c.id
        and not exists (select from customers o where o.bank_id = c.bank_id and o.email = l.email)
      returning c.bank_id, c.id, earlier.email;
    end;
    grant execute on function mark_twins, follow_login_address to counterfoil_identity;

    alter table approvals add reason text;

    -- A file is read back in parts, and each part of a compressed one would unpack all before it.
    alter table imports alter content set storage external;

    -- An invitation was written at the same instant as its operation's audit record.
    alter table invitations add invited_by uuid references logins;
    update invitations i set invited_by = a.actor_id
    from audit_records a
    where a.bank_id = i.bank_id and a.at = i.sent_at and a.outcome = 'done'
      and (a.operation like '%invit%' or a.operation in ('account.open', 'customer.edit', 'nominee.add'))
      and a.operation <> 'invitation.answer';
    grant update (invited_by) on invitations to counterfoil_bank;
    alter table imports add invited_by uuid references logins;
    create index on invitations (invited_by);
    create index on invitations (sent_at);

    create function invitation_waits(invitation uuid) returns boolean
      language sql stable security definer set search_path = public, pg_temp
    begin atomic
      select b.suspended_at is not null or br.suspended_at is not null
        or coalesce(s.suspended_at, s.operator_suspended_at, s.removed_at, s.password_blocked_at)
           is not null
        or (i.branch_id is not null and s.id is not null
            and not exists (select from permits where login_id = s.id and permission = 'owner'))
        or (i.role = 'nominee' and a.status <> 'active'
            and not coalesce(b.status_rules -> a.status -> 'allows' @> '"change-nominees"', false))
      from invitations i
      join banks b on b.id = i.bank_id
      left join accounts a on a.id = i.account_id
      left join branches br on br.id = coalesce(i.branch_id, a.branch_id)
      left join logins s on s.id = i.invited_by
      where i.id = invitation;
    end;
    grant execute on function invitation_waits to counterfoil_identity;

    -- As before, but those that must wait are left.
    create or replace function accept_invitation(invitation uuid, login uuid, at timestamptz)
      returns integer language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      chosen invitations;
      granted integer;
    begin
      select i.* into chosen
      from invitations i join logins l on l.email = i.email
      where i.id = invitation and l.id = login and l.removed_at is null
        and case when i.account_id is null then l.bank_id = i.bank_id else l.kind = 'customer' end;
      if not found or invitation_waits(invitation) then return 0; end if;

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
          and not invitation_waits(id)
        returning *
      ), inserted as (
        insert into permits (login_id, permission, bank_id, branch_id, account_id, invited_as,
                             granted_at)
        -- Only managers and staff are held to the branch that they were invited at.
        select login, role, bank_id, case when role in ('manager', 'staff') then branch_id end,
               account_id, email, at
        from accepted
        on conflict do nothing
      )
      select count(*) into granted from accepted;
      return granted;
    end $$;

    -- Whoever stole a password may have made or read a key. However it is blocked, they pause.
    alter table api_keys add paused_at timestamptz;
    grant update (paused_at) on api_keys to counterfoil_bank;
    create function pause_keys() returns trigger
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      update api_keys set paused_at = new.password_blocked_at
      where bank_id = new.bank_id and created_by = new.id and kind in ('site', 'service')
        and revoked_at is null and paused_at is null;
      return null;
    end $$;
    create trigger blocked after update of password_blocked_at on logins
      for each row when (new.password_blocked_at is not null) execute function pause_keys();
    update logins set password_blocked_at = password_blocked_at where password_blocked_at is not null;

    -- For "Why?", which asks about the bank's own staff only.
    grant select (password_changed_at, created_at) on logins to counterfoil_bank;
    create function staff_network_standing(login uuid, origin inet) returns json
      language sql stable security definer set search_path = public, pg_temp
      return (select network_standing(id, origin) from logins where id = login and bank_id = current_bank());
    grant execute on function staff_network_standing to counterfoil_bank;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** Several people behind one account, and what takes two of their signatures. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table accounts
      -- These two follow from its parties. They spare every other account the question.
      add is_shared boolean not null default false,
      add holder_views_only boolean not null default false,
      add two_sign_above_minor bigint check (two_sign_above_minor >= 0),
      -- What has left on one signature, on the last day that anything did.
      add signed_alone_on date,
      add signed_alone_minor bigint not null default 0;
    grant update (is_shared, holder_views_only, two_sign_above_minor, signed_alone_on,
                  signed_alone_minor, customer_id) on accounts to counterfoil_bank;

    -- Everybody but the first holder, who is the account's own customer.
    create table account_parties (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      account_id uuid not null,
      customer_id uuid not null,
      role text not null check (role in ('joint', 'signatory', 'guardian')),
      added_at timestamptz not null,
      ended_at timestamptz,
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      foreign key (bank_id, customer_id) references customers (bank_id, id)
    );
    create unique index on account_parties (account_id, customer_id) where ended_at is null;
    create index on account_parties (account_id);
    create index on account_parties (customer_id);

    create view account_people with (security_invoker) as
    select bank_id, id as account_id, customer_id, 'first' as role, opened_at as since from accounts
    union all
    select bank_id, account_id, customer_id, role, added_at from account_parties where ended_at is null;

    -- What shows that anybody behind an account is a member of staff's own, or a relative.
    create function ties_of(account uuid) returns json language plpgsql stable as $$
    begin
      return (
        select json_build_object('email', null, 'otherEmails', array_remove(array_agg(c.email), null),
          'staffIds', array_remove(array_agg(r.login_id), null))
        from account_people p join customers c on c.id = p.customer_id
        left join related_customers r on r.customer_id = c.id where p.account_id = account);
    end $$;
    grant execute on function ties_of to counterfoil_bank;

    -- A holder's call that waits for another's signature.
    create table signature_requests (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      account_id uuid not null,
      -- Another account that it names, at any bank. The two are locked together.
      other_account_id uuid,
      operation text not null,
      input jsonb not null,
      review jsonb not null,
      review_digest text not null,
      reason text not null,
      amount_minor bigint not null,
      requested_by uuid not null references logins,
      requester_id uuid not null,
      requested_at timestamptz not null,
      status text not null check (status in ('waiting', 'approved', 'declined', 'withdrawn')),
      decider_id uuid,
      decided_at timestamptz,
      note text,
      result jsonb,
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      foreign key (bank_id, requester_id) references customers (bank_id, id),
      foreign key (bank_id, decider_id) references customers (bank_id, id)
    );
    create index on signature_requests (account_id, requested_at);
    create index on signature_requests (requested_at) where status = 'waiting';

    alter table account_parties enable row level security;
    alter table signature_requests enable row level security;
    create policy own_bank on account_parties to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on signature_requests to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update (customer_id, ended_at) on account_parties to counterfoil_bank;
    grant select on account_people to counterfoil_bank;
    grant select, insert, update (status, decider_id, decided_at, note, result)
      on signature_requests to counterfoil_bank;
    create policy holding on signature_requests for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts('{holder}'))));
    grant select on signature_requests to counterfoil_customer;

    -- Whoever may view an account may know in whose names it is held.
    create function joint_holders_of(account uuid) returns setof text
      language sql stable security definer set search_path = public, pg_temp
    begin atomic
      select name from account_parties p join customers c on c.id = p.customer_id
      where account_id = account and role = 'joint' and ended_at is null
        and (p.bank_id = current_bank() or account in (select permitted_accounts()))
      order by added_at, sort_name;
    end;
    grant execute on function joint_holders_of to counterfoil_bank, counterfoil_customer;

    -- A bank cannot read a customer's login, and must still not act for one that has been stopped.
    create function login_is_active(login uuid) returns boolean
      language sql stable security definer set search_path = public, pg_temp
      return exists (select from logins where id = login
        and coalesce(suspended_at, operator_suspended_at, removed_at, password_blocked_at) is null);
    grant execute on function login_is_active to counterfoil_bank;
  `.execute(db);
}

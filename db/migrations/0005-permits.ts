import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- A permit is on an account, on a branch or, where both are null, on the whole bank.
    create table permits (
      id uuid primary key default gen_random_uuid(),
      login_id uuid not null references logins,
      permission text not null,
      bank_id uuid not null references banks,
      branch_id uuid,
      account_id uuid,
      -- The address that the bank wrote to. It never sees a customer's login itself.
      invited_as text,
      granted_at timestamptz not null,
      check (branch_id is null or account_id is null),
      check ((permission in ('holder', 'nominee')) <= (account_id is not null)),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      unique nulls not distinct (login_id, permission, bank_id, branch_id, account_id)
    );
    create unique index permits_one_role_a_branch on permits (branch_id, login_id)
      where permission in ('manager', 'staff');
    create index on permits (account_id) where account_id is not null;
    create index on permits (bank_id) where account_id is null;

    -- A permit that waits for the person at an address to accept it.
    create table invitations (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      email text not null,
      name text,
      search_text text not null,
      role text not null,
      branch_id uuid,
      account_id uuid,
      sent_at timestamptz not null,
      check (role in ('manager', 'staff') and branch_id is not null and account_id is null
          or role in ('holder', 'nominee') and account_id is not null and branch_id is null),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      unique (bank_id, id),
      unique nulls not distinct (email, bank_id, branch_id, account_id)
    );
    create index on invitations (account_id) where account_id is not null;
    create index on invitations (bank_id, branch_id) where branch_id is not null;

    -- An emailed link. Spending it deletes it.
    create table links (
      token_hash text primary key,
      purpose text not null check (purpose in ('sign-up', 'register', 'invitation', 'reset')),
      email text not null,
      bank_id uuid,
      invitation_id uuid,
      -- What was typed at sign-up. Until the link is followed it reserves nothing.
      details jsonb,
      expires_at timestamptz not null,
      check ((purpose = 'invitation') = (invitation_id is not null and bank_id is not null)),
      foreign key (bank_id, invitation_id) references invitations (bank_id, id) on delete cascade
    );
    create index on links (email);
    create index on links (invitation_id) where invitation_id is not null;

    alter table permits enable row level security;
    alter table invitations enable row level security;
    alter table links enable row level security;

    create policy own_bank on permits to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on invitations to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update (permission), delete on permits to counterfoil_bank;
    grant select, insert, update (sent_at, role), delete on invitations to counterfoil_bank;

    create policy inviting on links for insert to counterfoil_bank
      with check (purpose = 'invitation' and bank_id = current_bank());
    grant insert on links to counterfoil_bank;

    create policy signing_in on links to counterfoil_identity using (true);
    create policy signing_in on invitations to counterfoil_identity using (true);
    grant select, insert, delete on links to counterfoil_identity;
    grant select, delete on invitations to counterfoil_identity;

    -- A customer sees the accounts that they hold permits on, and what those accounts point to.
    create function permitted_accounts(roles text[] default '{holder, nominee}') returns setof uuid
      language sql stable security definer set search_path = public, pg_temp rows 5
    begin atomic
      select account_id from permits where login_id = current_login() and permission = any (roles);
    end;
    grant execute on function permitted_accounts to counterfoil_customer;

    create policy permitted on accounts for select to counterfoil_customer
      using (id = any (array(select permitted_accounts())));
    create policy holding on permits for select to counterfoil_customer
      using (permission = 'nominee'
         and account_id = any (array(select permitted_accounts('{holder}'))));
    create policy holding on invitations for select to counterfoil_customer
      using (role = 'nominee' and account_id = any (array(select permitted_accounts('{holder}'))));
    create policy permitted on customers for select to counterfoil_customer
      using (id = any (array(select customer_id from accounts)));
    create policy permitted on branches for select to counterfoil_customer
      using (id = any (array(select branch_id from accounts)));
    create policy permitted on account_types for select to counterfoil_customer
      using (id = any (array(select account_type_id from accounts)));
    create policy permitted on banks for select to counterfoil_customer
      using (id = any (array(select bank_id from accounts)));
    grant select on permits, invitations, accounts, branches, account_types, banks
      to counterfoil_customer;
    grant select (id, bank_id, name, sort_name) on customers to counterfoil_customer;
  `.execute(db);
}

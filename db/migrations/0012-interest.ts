import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- A type's own interest_rate is the one before its first change.
    create table rate_changes (
      bank_id uuid not null,
      account_type_id uuid not null,
      effective_on date not null,
      rate numeric(7, 4) not null check (rate between 0 and 200),
      primary key (account_type_id, effective_on),
      foreign key (bank_id, account_type_id) references account_types (bank_id, id) on delete cascade
    );

    -- A loan's schedule, as it was agreed. Early and late repayments do not rewrite it.
    create table instalments (
      bank_id uuid not null,
      account_id uuid not null,
      due_on date not null,
      principal_minor bigint not null check (principal_minor >= 0),
      interest_minor bigint not null check (interest_minor >= 0),
      primary key (account_id, due_on),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create trigger history before update or delete or truncate on instalments
      for each statement execute function refuse_change();

    alter table rate_changes enable row level security;
    alter table instalments enable row level security;
    create policy own_bank on rate_changes to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on instalments to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update (rate), delete on rate_changes to counterfoil_bank;
    grant select, insert on instalments to counterfoil_bank;

    create policy permitted on rate_changes for select to counterfoil_customer
      using (account_type_id = any (array(select account_type_id from accounts)));
    create policy permitted on instalments for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts())));
    grant select on rate_changes, instalments to counterfoil_customer;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** Many payments from one account, or from one of the chart, which are posted all or not at all. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table batches (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      branch_id uuid not null,
      account_id uuid,
      book text,
      sent_by uuid not null references logins,
      approved_by uuid references logins,
      sent_at timestamptz not null,
      name text not null,
      -- Its file, until it has been paid. One from the API has none.
      content bytea,
      answers jsonb not null default '{}',
      status text not null check (status in ('checking', 'faulty', 'asking', 'ready', 'paying', 'paid')),
      progress smallint not null default 0,
      findings jsonb,
      -- Of its numbers and amounts, so that a file is known again however it was saved.
      fingerprint text,
      paid_on date,
      check ((account_id is null) <> (book is null)),
      unique (bank_id, id),
      foreign key (bank_id, branch_id) references branches (bank_id, id) on delete cascade,
      foreign key (bank_id, account_id) references accounts (bank_id, id),
      foreign key (bank_id, book) references chart_accounts (bank_id, book)
    );
    create index on batches (bank_id, sent_at, id);
    create index on batches (sent_by, sent_at, id);
    create index on batches (fingerprint);
    create index on batches (sent_at) where status in ('checking', 'paying');

    create table batch_problems (
      bank_id uuid not null,
      batch_id uuid not null,
      position integer not null,
      row_number integer,
      column_name text,
      message text not null,
      primary key (batch_id, position),
      foreign key (bank_id, batch_id) references batches (bank_id, id) on delete cascade
    );

    alter table batches enable row level security;
    create policy own_bank on batches to counterfoil_bank using (bank_id = current_bank());
    create policy permitted on batches for select to counterfoil_customer
      using (sent_by = current_login() and account_id = any (array(select permitted_accounts())));
    alter table batch_problems enable row level security;
    create policy own_bank on batch_problems to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, delete,
          update (content, answers, status, progress, findings, fingerprint, paid_on, approved_by)
      on batches to counterfoil_bank;
    grant select (id, bank_id, branch_id, account_id, sent_by, sent_at, name, status, findings, paid_on)
      on batches to counterfoil_customer;
    grant select, insert, delete on batch_problems to counterfoil_bank;
  `.execute(db);
}

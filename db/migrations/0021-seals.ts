import { type Kysely, sql } from "kysely";

/**
 * A hash chain over each bank's entries and audit records. Audit records of no bank have a chain
 * too, under the nil id. No foreign keys: a seal must outlive a record that is removed.
 */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- A record is queued by the transaction that writes it. A cursor over ids would miss late commits.
    create table seal_queue (
      id bigint generated always as identity primary key,
      bank_id uuid not null,
      entry_id uuid,
      audit_id bigint,
      -- Shows that the program wrote it. Null for history from before there were seals.
      voucher text,
      queued_at timestamptz not null default now(),
      refused boolean not null default false,
      check ((entry_id is null) <> (audit_id is null))
    ) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
    create index on seal_queue (bank_id, (voucher is null), id) where not refused;

    create table seals (
      bank_id uuid not null,
      position bigint not null,
      entry_id uuid,
      audit_id bigint,
      hash bytea not null,
      primary key (bank_id, position)
    );
    create trigger history before update or delete or truncate on seals
      for each statement execute function refuse_change();

    create table seal_heads (
      bank_id uuid primary key,
      position bigint not null default 0,
      hash text not null default '',
      -- How many records without a voucher may still be sealed.
      earlier_left bigint not null default 0,
      began_at timestamptz,
      signature text
    ) with (fillfactor = 50);

    create table daily_seals (
      bank_id uuid not null references banks,
      day date not null,
      position bigint not null,
      hash text not null,
      signature text not null,
      primary key (bank_id, day)
    );

    -- An owner's last request to check the history. The result is sealed with the secret key.
    create table seal_checks (
      bank_id uuid primary key references banks,
      asked_at timestamptz not null,
      kept_seals jsonb not null,
      sealed_result text
    );

    alter table banks add mails_seal boolean not null default false;
    grant update (mails_seal) on banks to counterfoil_bank;

    alter table seal_queue enable row level security;
    alter table seals enable row level security;
    alter table seal_heads enable row level security;
    alter table daily_seals enable row level security;
    alter table seal_checks enable row level security;
    -- Nothing that is queued is sealed without its voucher, so any operation may queue.
    create policy queueing on seal_queue for insert
      with check (current_bank() is null or bank_id = current_bank());
    grant insert (bank_id, entry_id, audit_id, voucher) on seal_queue
      to counterfoil_bank, counterfoil_customer, counterfoil_identity;
    grant usage on sequence audit_records_id_seq
      to counterfoil_bank, counterfoil_customer, counterfoil_identity;
    create policy own_bank on seal_heads to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on daily_seals to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on seal_checks to counterfoil_bank using (bank_id = current_bank());
    grant select on seal_heads to counterfoil_bank;
    grant select, insert on daily_seals to counterfoil_bank;
    grant select, insert, update on seal_checks to counterfoil_bank;

    insert into seal_queue (bank_id, entry_id, audit_id)
    select bank_id, entry_id, audit_id from (
      select bank_id, id as entry_id, null::bigint as audit_id, posted_at as at from entries
      union all
      select coalesce(bank_id, '00000000-0000-0000-0000-000000000000'), null, id, at from audit_records
    ) as history order by at, audit_id nulls first, entry_id;
    insert into seal_heads (bank_id, earlier_left) select bank_id, count(*) from seal_queue group by 1;
  `.execute(db);
}

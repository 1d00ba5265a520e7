import { type Kysely, sql } from "kysely";

/** What any operation may write beside its own change. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- No foreign keys: a record outlives what it describes.
    create table audit_records (
      id bigint generated always as identity primary key,
      bank_id uuid,
      at timestamptz not null,
      operation text not null,
      outcome text not null check (outcome in ('done', 'denied')),
      actor_id uuid,
      record_kind text,
      record_id uuid,
      network_address text not null,
      request_id text not null,
      details jsonb not null
    );
    create index on audit_records (bank_id, id);
    create index on audit_records (record_id, id);
    create trigger history before update or delete or truncate on audit_records
      for each statement execute function refuse_change();

    create table idempotency_keys (
      caller_id uuid not null,
      operation text not null,
      key text not null,
      tenant_id uuid not null default coalesce(current_bank(), current_login()),
      input_hash text not null,
      result jsonb,
      created_at timestamptz not null,
      primary key (caller_id, operation, key)
    );

    -- A message leaves the queue when it has been sent.
    create table mail_queue (
      id uuid primary key,
      bank_id uuid default current_bank(),
      kind text not null,
      recipient text not null,
      sealed_message text,
      urgent boolean not null,
      queued_at timestamptz not null,
      expires_at timestamptz not null,
      attempts integer not null default 0,
      next_attempt_at timestamptz not null,
      last_error text,
      abandoned_at timestamptz,
      check ((sealed_message is null) = (abandoned_at is not null))
    );
    create index on mail_queue (urgent desc, next_attempt_at) where abandoned_at is null;

    -- The first three columns, and their order, are rate-limiter-flexible's.
    create table rate_limits (
      key varchar(255) primary key,
      points integer not null default 0,
      expire bigint,
      tenant_id uuid default coalesce(current_bank(), current_login())
    );

    alter table audit_records enable row level security;
    alter table idempotency_keys enable row level security;
    alter table mail_queue enable row level security;
    alter table rate_limits enable row level security;

    create policy own_bank on audit_records to counterfoil_bank using (bank_id = current_bank());
    create policy own_acts on audit_records for insert to counterfoil_customer
      with check (actor_id = current_login());
    create policy signing_in on audit_records for insert to counterfoil_identity with check (true);
    grant select on audit_records to counterfoil_bank;

    create policy own on idempotency_keys
      using (tenant_id = coalesce(current_bank(), current_login()));
    grant select, insert, update (result) on idempotency_keys
      to counterfoil_bank, counterfoil_customer;

    -- Mail goes in and cannot be read back, since it carries links and codes.
    create policy queueing on mail_queue for insert
      with check (bank_id is not distinct from current_bank());
    grant insert on audit_records, mail_queue
      to counterfoil_bank, counterfoil_customer, counterfoil_identity;

    create policy own on rate_limits to counterfoil_bank, counterfoil_customer
      using (tenant_id = coalesce(current_bank(), current_login()));
    create policy signing_in on rate_limits to counterfoil_identity using (tenant_id is null);
    grant select, insert, update, delete on rate_limits
      to counterfoil_bank, counterfoil_customer, counterfoil_identity;
  `.execute(db);
}

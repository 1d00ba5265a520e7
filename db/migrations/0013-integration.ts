import { type Kysely, sql } from "kysely";

/** Keys, webhooks, and how a bank's mail looks. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table api_keys (
      id uuid primary key,
      bank_id uuid not null references banks,
      created_by uuid not null references logins,
      name text not null,
      kind text not null check (kind in ('site', 'service', 'public', 'link')),
      permissions text[] not null,
      branch_id uuid,
      account_id uuid,
      -- A site key's secret must be read back to check a signature. The others are only compared.
      sealed_secret text,
      secret_hash text,
      origins text[] not null default '{}',
      networks jsonb not null default '[]',
      created_at timestamptz not null,
      expires_at timestamptz not null,
      last_used_at timestamptz,
      revoked_at timestamptz,
      check ((kind = 'site') = (sealed_secret is not null)),
      check ((kind in ('service', 'link')) = (secret_hash is not null)),
      check ((kind = 'link') = (account_id is not null)),
      unique (bank_id, id),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on api_keys (bank_id, created_at);
    create index on api_keys (account_id) where account_id is not null;

    -- Only the pipeline writes here, so no role is granted anything.
    create table key_nonces (
      bank_id uuid not null,
      key_id uuid not null,
      nonce text not null,
      seen_at timestamptz not null,
      primary key (key_id, nonce),
      foreign key (bank_id, key_id) references api_keys (bank_id, id)
    );
    alter table audit_records add key_id uuid;
    alter table approvals add key_id uuid,
      add foreign key (bank_id, key_id) references api_keys (bank_id, id);

    create table webhooks (
      id uuid primary key,
      bank_id uuid not null references banks,
      url text not null,
      events text[] not null,
      sealed_secret text not null,
      created_at timestamptz not null,
      unique (bank_id, id)
    );

    create table webhook_deliveries (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      webhook_id uuid not null,
      event text not null,
      payload text not null,
      queued_at timestamptz not null,
      attempts integer not null default 0,
      -- Null once it has been delivered, or given up on.
      next_attempt_at timestamptz,
      delivered_at timestamptz,
      last_answer text,
      foreign key (bank_id, webhook_id) references webhooks (bank_id, id) on delete cascade
    );
    create index on webhook_deliveries (webhook_id, queued_at, id);
    create index on webhook_deliveries (next_attempt_at) where next_attempt_at is not null;

    alter table api_keys enable row level security;
    alter table key_nonces enable row level security;
    alter table webhooks enable row level security;
    alter table webhook_deliveries enable row level security;
    create policy own_bank on api_keys to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on webhooks to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on webhook_deliveries to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update (sealed_secret, secret_hash, revoked_at) on api_keys
      to counterfoil_bank;
    grant select, insert, update (sealed_secret), delete on webhooks to counterfoil_bank;
    grant select, insert, update (attempts, next_attempt_at) on webhook_deliveries to counterfoil_bank;
    -- For an upload through a link.
    grant insert on documents to counterfoil_bank;

    alter table banks add reply_to text, add logo bytea, add logo_type text, add sender_address text;
    grant update (reply_to, logo, logo_type) on banks to counterfoil_bank;
    grant select (sender_address), update (sender_address) on banks to counterfoil_identity;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** Webhooks that are told to wait, that have stopped, or whose secret is being replaced. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table webhooks
      add quiet_until timestamptz,
      add stopped_at timestamptz,
      add trouble_told_at timestamptz,
      add sealed_old_secret text,
      add old_secret_until timestamptz;
    grant update (quiet_until, stopped_at, trouble_told_at, sealed_old_secret, old_secret_until)
      on webhooks to counterfoil_bank;

    -- Set by the attempt that met it, and cleared once the owners have been told.
    alter table webhook_deliveries add trouble text check (trouble in ('gone', 'given-up'));
    create index on webhook_deliveries (webhook_id) where trouble is not null;
    create index on webhook_deliveries (webhook_id, next_attempt_at) where next_attempt_at is not null;
    grant update (trouble) on webhook_deliveries to counterfoil_bank;
  `.execute(db);
}

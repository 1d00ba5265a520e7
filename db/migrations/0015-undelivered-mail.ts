import { type Kysely, sql } from "kysely";

/** What a bank may know of its mail that has not gone out. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- The mail server's own words are for the host: they may name its machines, or quote a link.
    alter table mail_queue add failure text
      check (failure in ('server', 'deferred', 'refused', 'expired'));
    update mail_queue set failure = case
        when abandoned_at is null then 'server'
        when abandoned_at >= expires_at then 'expired'
        else 'refused' end
      where last_error is not null;
    create index on mail_queue (bank_id, queued_at, id) where failure is not null;

    -- Sign-in mail belongs to no bank. Leaving out what is urgent keeps it out a second time.
    create view undelivered_mail with (security_barrier) as
      select id, kind, recipient, queued_at, failure, abandoned_at
      from mail_queue
      where bank_id = current_bank() and failure is not null and not urgent;
    grant select on undelivered_mail to counterfoil_bank;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** Permits are read before a call waits for its locks. This lets its commit find that they have ended since. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- How often a login or a key has lost something.
    create table revocations (holder_id uuid primary key, serial bigint not null);
    alter table revocations enable row level security;
    create function revocations_of(holder uuid) returns json
      language plpgsql stable security definer set search_path = public, pg_temp
      set enable_seqscan = off as $$
    begin
      return json_build_object('id', holder,
        'serial', coalesce((select serial from revocations where holder_id = holder), 0));
    end $$;
    revoke execute on function revocations_of from public;
    grant execute on function revocations_of to counterfoil_bank;

    create function count_revocation() returns trigger
      language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      holder uuid;
    begin
      for holder in
        select (to_jsonb(old) ->> tg_argv[0])::uuid where tg_table_name <> 'roles'
        union
        select login_id from permits
        where tg_table_name = 'roles' and bank_id = (to_jsonb(old) ->> 'bank_id')::uuid and permission like 'role:%'
        order by 1
      loop
        perform pg_advisory_xact_lock(hashtextextended('rights of ' || holder, 0));
        insert into revocations as r values (holder, 1)
        on conflict (holder_id) do update set serial = r.serial + 1;
      end loop;
      return null;
    end $$;

    -- They run at the commit, so that lock is the last that either side takes.
    create constraint trigger revoked after delete or update of permission, branch_id on permits
      initially deferred for each row execute function count_revocation('login_id');
    create constraint trigger revoked after update of includes on roles
      initially deferred for each row execute function count_revocation('id');
    create constraint trigger revoked after update of suspended_at, operator_suspended_at, removed_at on logins
      initially deferred for each row execute function count_revocation('id');
    create constraint trigger revoked after update of revoked_at, paused_at, sealed_secret, secret_hash on api_keys
      initially deferred for each row execute function count_revocation('id');

    create function confirm_rights(seen json) returns void
      language plpgsql security definer set search_path = public, pg_temp
      set enable_seqscan = off as $$
    declare
      one record;
    begin
      for one in select distinct * from json_to_recordset(seen) as s(id uuid, serial bigint) order by id loop
        perform pg_advisory_xact_lock_shared(hashtextextended('rights of ' || one.id, 0));
        if exists (select from revocations where holder_id = one.id and serial <> one.serial) then
          raise exception 'the rights have changed';
        end if;
      end loop;
    end $$;
    revoke execute on function confirm_rights from public;
    grant execute on function confirm_rights to counterfoil_bank, counterfoil_customer;
  `.execute(db);
}

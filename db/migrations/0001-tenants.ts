import { type Kysely, sql } from "kysely";

/** The unprivileged roles that operations run as, and what their policies are written with. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    do $$
    declare
      role_name text;
    begin
      foreach role_name in array
        array['counterfoil_bank', 'counterfoil_customer', 'counterfoil_identity']
      loop
        -- Roles belong to the server, so another database may have made them, even this instant.
        begin
          execute format('create role %I nologin', role_name);
        exception when duplicate_object or unique_violation then null;
        end;
        begin
          execute format('grant %I to current_user', role_name);
        exception when unique_violation then null;
        end;
      end loop;
    end $$;

    grant usage on schema public to counterfoil_bank, counterfoil_customer, counterfoil_identity;
    create extension if not exists pg_trgm;

    -- An unset tenant is null, and so matches no row.
    create function current_bank() returns uuid language sql stable parallel safe
      return nullif(current_setting('counterfoil.bank_id', true), '')::uuid;
    create function current_login() returns uuid language sql stable parallel safe
      return nullif(current_setting('counterfoil.login_id', true), '')::uuid;

    -- From here on, a function can be called only by the roles that it is granted to.
    alter default privileges revoke execute on functions from public;

    create function refuse_change() returns trigger language plpgsql as $$
    begin
      raise exception '% is history and cannot be changed', tg_table_name;
    end $$;
  `.execute(db);
}

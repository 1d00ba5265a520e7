import { type Kysely, sql } from "kysely";

/** Row security keeps LIKE away from the indexes, so these functions apply the scope themselves. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- Every search reads through the pending list, so it is kept short.
    create index on customers using gin (search_text gin_trgm_ops) with (gin_pending_list_limit = 256);
    create index on accounts (bank_id, reverse(number) text_pattern_ops);

    -- The first two patterns, which should be the longest, are the ones that are indexed.
    create function search_customers(patterns text[], most integer default null) returns setof uuid
      language plpgsql stable security definer set search_path = public, pg_temp
      set plan_cache_mode = force_custom_plan rows 50 as $$
    begin
      return query
      select id from customers
      where bank_id = current_bank() and search_text like all (patterns)
        and search_text like patterns[1] and search_text like coalesce(patterns[2], patterns[1])
      limit most;
    end $$;

    create function search_numbers(ending text, old_key text, most integer) returns setof uuid
      language plpgsql stable security definer set search_path = public, pg_temp
      set plan_cache_mode = force_custom_plan as $$
    begin
      return query
      select id from accounts where bank_id = current_bank() and old_number_key = old_key
      union all (
        select id from accounts
        where bank_id = current_bank() and reverse(number) like reverse(ending) || '%'
        order by reverse(number) using ~<~ limit most);
    end $$;
    grant execute on function search_customers, search_numbers to counterfoil_bank;
  `.execute(db);
}

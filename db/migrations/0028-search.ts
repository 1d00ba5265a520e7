import { type Kysely, sql } from "kysely";

/** Searches that the trigram index serves badly: for what very many match, and for one or two letters. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- Each account with its holder's text, so that the newest can be tried at the speed of reading.
    create table account_names as
    select a.id, a.bank_id, a.branch_id, a.opened_at, c.search_text
    from accounts a join customers c on c.id = a.customer_id order by a.bank_id, a.opened_at;
    alter table account_names add primary key (id),
      alter bank_id set not null, alter branch_id set not null,
      alter opened_at set not null, alter search_text set not null;
    create index on account_names (bank_id, opened_at, id);
    create index on account_names (branch_id, opened_at, id);
    analyze account_names;
    alter table account_names enable row level security;
    create policy own_bank on account_names to counterfoil_bank using (bank_id = current_bank());
    grant select on account_names to counterfoil_bank;

    create function name_accounts() returns trigger
      language plpgsql security definer set search_path = public, pg_temp
      set enable_seqscan = off as $$
    begin
      if tg_op = 'INSERT' then
        insert into account_names
        select id, bank_id, branch_id, opened_at, (select search_text from customers where id = customer_id)
        from added;
      elsif tg_table_name = 'accounts' then
        update account_names set branch_id = new.branch_id, opened_at = new.opened_at,
          search_text = (select search_text from customers where id = new.customer_id)
        where id = new.id;
      else
        update account_names set search_text = new.search_text
        where id = any (array(select id from accounts where customer_id = new.id));
      end if;
      return null;
    end $$;
    create trigger named after insert on accounts referencing new table as added
      for each statement execute function name_accounts();
    create trigger renamed after update of branch_id, opened_at, customer_id on accounts
      for each row execute function name_accounts();
    create trigger renamed after update of search_text on customers
      for each row when (old.search_text <> new.search_text) execute function name_accounts();

    -- With an x around every letter, any two letters make a trigram, and so does one.
    create index on customers using gin (regexp_replace(search_text, '', 'x', 'g') gin_trgm_ops)
      with (gin_pending_list_limit = 256);

    create or replace function search_customers(patterns text[], most integer default null) returns setof uuid
      language plpgsql stable security definer set search_path = public, pg_temp
      set plan_cache_mode = force_custom_plan rows 50 as $$
    declare
      short text := substring(patterns[1] from '^%([[:alnum:]]{1,2})%$');
    begin
      if short is not null then
        return query
        select id from customers
        where bank_id = current_bank() and search_text like all (patterns)
          and regexp_replace(search_text, '', 'x', 'g') like '%' || case when length(short) = 1
            then 'x' || short || 'x' else left(short, 1) || 'x' || right(short, 1) end || '%'
        limit most;
      else
        return query
        select id from customers
        where bank_id = current_bank() and search_text like all (patterns)
          and search_text like patterns[1] and search_text like coalesce(patterns[2], patterns[1])
        limit most;
      end if;
    end $$;
  `.execute(db);
}

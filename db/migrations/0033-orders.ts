import { type Kysely, sql } from "kysely";

/** What a holder sets up once: standing orders, saved payees and alerts. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table standing_orders (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      account_id uuid not null,
      -- The operation that pays it, with all its fields but the account and the amount.
      operation text not null,
      fields jsonb not null,
      -- As the review showed the payee.
      payee text not null,
      amount_minor bigint not null check (amount_minor > 0),
      frequency text not null,
      start date not null,
      until date,
      -- The payment that is next: its number from 0, its day, the day of its next try, and the tries so far.
      serial integer not null default 0,
      due_on date not null,
      try_on date not null,
      tries smallint not null default 0,
      status text not null check (status in ('running', 'finished', 'cancelled')),
      note text,
      made_by uuid not null references logins,
      maker_name text not null,
      key_id uuid,
      was_approved boolean not null,
      signed_by uuid[] not null,
      made_at timestamptz not null,
      unique (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on standing_orders (account_id);
    create index on standing_orders (try_on) where status = 'running';

    -- Its key is what makes each payment happen once.
    create table order_payments (
      bank_id uuid not null,
      order_id uuid not null,
      due_on date not null,
      entry_id uuid,
      failure text,
      primary key (order_id, due_on),
      check ((entry_id is null) <> (failure is null)),
      foreign key (bank_id, order_id) references standing_orders (bank_id, id)
    );

    create table saved_payees (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      login_id uuid not null references logins,
      name text not null,
      number text not null,
      unique (login_id, bank_id, number)
    );

    -- It ends with the holder's permit.
    alter table permits add unique (bank_id, id);
    create table alerts (
      id uuid primary key,
      bank_id uuid not null,
      account_id uuid not null,
      money_in boolean not null,
      below_minor bigint,
      -- The last line that has been looked at, and whether there are later ones.
      seen_line bigint not null,
      has_news boolean not null default false,
      -- The last day of the month whose statement is next. Null where none is wanted.
      statement_on date,
      foreign key (bank_id, id) references permits (bank_id, id) on delete cascade,
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on alerts (account_id);
    create index on alerts (bank_id) where has_news;
    create index on alerts (bank_id, statement_on) where statement_on is not null;

    -- So every door that money comes by is heard, and an account without alerts pays nothing.
    alter table accounts add has_alerts boolean not null default false;
    grant update (has_alerts) on accounts to counterfoil_bank;
    create function note_news() returns trigger
      language plpgsql security definer set search_path = public, pg_temp
      set enable_seqscan = off as $$
    begin
      -- Also where it is set already: the row's lock keeps the worker from clearing it too soon.
      update alerts set has_news = true where account_id = new.id;
      return null;
    end $$;
    create trigger news after update of balance_minor on accounts
      for each row when (new.has_alerts) execute function note_news();

    alter table standing_orders enable row level security;
    alter table order_payments enable row level security;
    alter table saved_payees enable row level security;
    alter table alerts enable row level security;
    create policy own_bank on standing_orders to counterfoil_bank using (bank_id = (select current_bank()));
    create policy own_bank on order_payments to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on saved_payees to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on alerts to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update (serial, due_on, try_on, tries, status, note, made_by, maker_name, key_id)
      on standing_orders to counterfoil_bank;
    grant select, insert on order_payments to counterfoil_bank;
    grant select, insert, update, delete on saved_payees, alerts to counterfoil_bank;
    create policy holding on standing_orders for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts('{holder}'))));
    grant select on standing_orders to counterfoil_customer;

    -- Notes what became of some payments, and moves each order on. It fails, and with it the
    -- posting, if an order has been paid or cancelled since it was read.
    create function settle_orders(settled json) returns void language plpgsql as $$
    declare
      moved integer;
    begin
      with given as (
        select * from json_to_recordset(settled) as s(
          id uuid, "dueOn" date, "nextOn" date, "entryId" uuid, failure text)
      ), advanced as (
        update standing_orders o
        set serial = serial + 1, tries = 0, note = g.failure,
            due_on = coalesce(g."nextOn", due_on), try_on = coalesce(g."nextOn", try_on),
            status = case when g."nextOn" is null then 'finished' else status end
        from given g where o.id = g.id and o.due_on = g."dueOn" and o.status = 'running'
        returning o.bank_id, g.*
      ), noted as (
        insert into order_payments select bank_id, id, "dueOn", "entryId", failure from advanced
      )
      select count(*) into moved from advanced;
      if moved <> json_array_length(settled) then raise exception 'the order is not due'; end if;
    end $$;
    grant execute on function settle_orders to counterfoil_bank;
  `.execute(db);
}

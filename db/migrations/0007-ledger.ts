import { type Kysely, sql } from "kysely";

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    create table entries (
      id uuid primary key,
      bank_id uuid not null,
      currency text not null,
      reference text not null,
      kind text not null,
      remarks text,
      business_date date not null,
      posted_at timestamptz not null,
      posted_by uuid references logins,
      unique (bank_id, id),
      unique (bank_id, reference),
      -- Naming the currency here is what fixes it once money has moved.
      foreign key (bank_id, currency) references banks (id, currency)
    );

    -- A credit is positive, so a customer's balance is the sum of the account's lines. The bank's
    -- own books have no row and no stored balance: tellers never queue behind branch cash.
    create table lines (
      id bigint generated always as identity primary key,
      bank_id uuid not null,
      entry_id uuid not null,
      business_date date not null,
      book text not null check (book in
        ('customer', 'cash', 'interest-paid', 'interest-earned', 'opening-balances')),
      branch_id uuid,
      account_id uuid,
      amount_minor bigint not null
        check (amount_minor <> 0 and abs(amount_minor) < 1000000000000000),
      balance_minor bigint,
      check ((book = 'customer') = (account_id is not null)),
      check ((book = 'customer') = (balance_minor is not null)),
      check (book not in ('customer', 'cash') or branch_id is not null),
      foreign key (bank_id, entry_id) references entries (bank_id, id),
      foreign key (bank_id, branch_id) references branches (bank_id, id),
      foreign key (bank_id, account_id) references accounts (bank_id, id)
    );
    create index on lines (entry_id);
    create index on lines (account_id, business_date, id) where account_id is not null;
    create index on lines (branch_id, business_date, id) where book = 'cash';

    create trigger history before update or delete or truncate on entries
      for each statement execute function refuse_change();
    create trigger history before update or delete or truncate on lines
      for each statement execute function refuse_change();

    create function refuse_unbalanced() returns trigger language plpgsql as $$
    begin
      if exists (select from added group by entry_id having sum(amount_minor) <> 0) then
        raise exception 'the lines of an entry must sum to zero';
      end if;
      return null;
    end $$;
    create trigger balanced after insert on lines referencing new table as added
      for each statement execute function refuse_unbalanced();

    -- The one posting path: no role can write an entry, a line or a balance except through it.
    create function post_entry(entry jsonb, new_lines jsonb) returns date
      language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      bank uuid := current_bank();
      day date;
    begin
      if jsonb_array_length(new_lines) < 2 then
        raise exception 'an entry needs at least two lines';
      end if;

      -- An account's lines stay in date order even where two servers' clocks disagree.
      select greatest((entry->>'businessDate')::date, max(a.last_posted_on)) into day
      from jsonb_to_recordset(new_lines) as l("accountId" uuid)
      join accounts a on a.id = l."accountId";

      insert into entries (id, bank_id, currency, reference, kind, remarks, business_date,
                           posted_at, posted_by)
      values ((entry->>'id')::uuid, bank, entry->>'currency', entry->>'reference', entry->>'kind',
              entry->>'remarks', day, (entry->>'postedAt')::timestamptz,
              (entry->>'postedBy')::uuid);

      with wanted as (
        select * from jsonb_to_recordset(new_lines)
          as l(book text, "branchId" uuid, "accountId" uuid, "amountMinor" bigint)
      ), moved as (
        update accounts a
        set balance_minor = a.balance_minor + w.total, last_posted_on = day
        from (select "accountId", sum("amountMinor") as total from wanted group by 1) w
        where a.id = w."accountId" and a.bank_id = bank
        returning a.id, a.branch_id, a.balance_minor
      )
      insert into lines (bank_id, entry_id, business_date, book, branch_id, account_id,
                         amount_minor, balance_minor)
      select bank, (entry->>'id')::uuid, day, w.book, coalesce(m.branch_id, w."branchId"),
             w."accountId", sum(w."amountMinor"), m.balance_minor
      from wanted w left join moved m on m.id = w."accountId"
      group by w.book, m.branch_id, w."branchId", w."accountId", m.balance_minor;
      return day;
    end $$;
    grant execute on function post_entry to counterfoil_bank;

    alter table entries enable row level security;
    alter table lines enable row level security;
    create policy own_bank on entries to counterfoil_bank using (bank_id = current_bank());
    create policy own_bank on lines to counterfoil_bank using (bank_id = current_bank());
    grant select on entries, lines to counterfoil_bank;

    create policy permitted on lines for select to counterfoil_customer
      using (account_id = any (array(select permitted_accounts())));
    create policy permitted on entries for select to counterfoil_customer
      using (exists (select from lines where lines.entry_id = entries.id));
    grant select on entries, lines to counterfoil_customer;
  `.execute(db);
}

import { type Kysely, sql } from "kysely";

/** A chart of accounts for each bank. A line's book names its account there, so no line is rewritten. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter domain book drop constraint book_check;

    create table chart_accounts (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null references banks,
      -- What its lines are posted under. It never changes, whatever becomes of its code and name.
      book text not null default gen_random_uuid(),
      code text not null,
      name text not null,
      class text not null check (class in ('asset', 'liability', 'equity', 'income', 'expense')),
      retired_at timestamptz,
      version integer not null default 1,
      unique (bank_id, book),
      unique (bank_id, code)
    );

    create function give_chart(bank uuid) returns void language sql
    begin atomic
      insert into chart_accounts (bank_id, code, book, name, class)
      select bank, code, book, name, (array['asset', 'liability', 'equity', 'income', 'expense', 'expense'])[left(code, 1)::int]
      from (values
        ('1000', 'cash', 'Cash in the vault'), ('1010', 'till', 'Tills'),
        ('1100', 'other-banks', 'Money at other banks'), ('1150', 'cheques', 'Cheques in clearing'),
        ('1200', 'loan', 'Loans'), ('1250', 'interest-receivable', 'Interest receivable'),
        ('1290', 'loan-allowance', 'Allowance for loan losses'), ('1300', 'partner', 'Partner banks'),
        ('1350', 'settlement', 'Settlement'), ('1500', 'property', 'Property and equipment'),
        ('2000', 'investment', 'Customer deposits'), ('2050', 'interest-payable', 'Interest payable'),
        ('2100', 'in-transit', 'Payments in transit'), ('2150', 'unidentified', 'Unidentified receipts'),
        ('2200', 'tax-withheld', 'Tax withheld'), ('2500', 'borrowings', 'Borrowings'),
        ('3000', 'capital', 'Capital'), ('3050', 'shares', 'Member shares'),
        ('3100', 'retained-earnings', 'Retained earnings'), ('3900', 'opening-balances', 'Opening balances'),
        ('4000', 'interest-earned', 'Interest earned'), ('4100', 'fees', 'Fees'),
        ('4200', 'recoveries', 'Recoveries'), ('5000', 'interest-paid', 'Interest paid'),
        ('5100', 'loan-losses', 'Loan losses'), ('5200', 'over-and-short', 'Cash over and short'),
        ('6000', 'salaries', 'Salaries'), ('6100', 'rent', 'Rent'),
        ('6900', 'other-expenses', 'Other expenses')) as usual (code, book, name);
    end;
    create function chart_new_bank() returns trigger
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      perform give_chart(new.id);
      return null;
    end $$;
    create trigger charted after insert on banks for each row execute function chart_new_bank();
    select give_chart(id) from banks;

    alter table banks
      add locked_through date,
      add year_end_month smallint not null default 12 check (year_end_month between 1 and 12),
      -- What it has begun to use. The rest stays out of sight.
      add features text[] not null default '{}';
    grant update (locked_through, year_end_month, features) on banks to counterfoil_bank;

    -- The entry that this one came with, as a fee does with its withdrawal.
    alter table entries add cause_id uuid;
    create index on entries (cause_id) where cause_id is not null;
    create index on entries (bank_id, posted_at, id) where kind = 'journal';
    -- From when a customer's line counts for interest, where that is not its business date.
    alter table lines add value_date date;

    create table attachments (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      entry_id uuid not null,
      file_name text not null,
      content_type text not null,
      content bytea not null,
      added_at timestamptz not null,
      foreign key (bank_id, entry_id) references entries (bank_id, id)
    );
    create index on attachments (entry_id);

    -- Interest that had accrued at a month's end. It is added up in steps, and then booked.
    create table accruals (
      bank_id uuid not null,
      month_end date not null,
      branch_id uuid not null,
      account_type_id uuid not null,
      payable_minor bigint not null,
      receivable_minor bigint not null,
      booked boolean not null default false,
      primary key (bank_id, month_end, branch_id, account_type_id)
    );
    alter table accounts add accrued_through date;
    grant update (accrued_through) on accounts to counterfoil_bank;

    -- The same as day_totals, by the first day of each month, so that reports do not slow with the years.
    create table month_totals (like day_totals including all) with (fillfactor = 70);
    insert into month_totals
    select bank_id, date_trunc('month', business_date::timestamp), heading, branch_id, partner_id, 0,
           sum(credits_minor), sum(debits_minor)
    from day_totals group by 1, 2, 3, 4, 5;

    alter table api_keys add book text,
      add foreign key (bank_id, book) references chart_accounts (bank_id, book);
    grant update (book) on api_keys to counterfoil_bank;

    alter table invitations drop constraint invitations_check, add check (
      role in ('manager', 'staff', 'accountant') and branch_id is not null and account_id is null
      or role in ('holder', 'nominee') and account_id is not null and branch_id is null);

    alter table chart_accounts enable row level security;
    create policy own_bank on chart_accounts to counterfoil_bank using (bank_id = current_bank());
    alter table attachments enable row level security;
    create policy own_bank on attachments to counterfoil_bank using (bank_id = current_bank());
    alter table accruals enable row level security;
    create policy own_bank on accruals to counterfoil_bank using (bank_id = current_bank());
    alter table month_totals enable row level security;
    create policy own_bank on month_totals to counterfoil_bank using (bank_id = current_bank());
    grant select, insert (bank_id, code, name, class), update (code, name, retired_at, version)
      on chart_accounts to counterfoil_bank;
    grant select, insert on attachments to counterfoil_bank;
    grant select, insert, update on accruals to counterfoil_bank;
    grant select on month_totals to counterfoil_bank;
  `.execute(db);
}

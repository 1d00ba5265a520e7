import { domainToUnicode } from "node:url";
import { type Kysely, sql } from "kysely";

const PUNCTUATION = String.raw`[!-/:-?\[-\u0060{-~\u00a1\u00ab\u00b7\u00bb\u00bf\u02bb\u02bc\u060c\u2010-\u2027\u2030-\u205e\u3001\u3002\u30fb]`;

// The zero of each script that a bank's locale can print, and of its neighbours. The rest follow it.
const ZEROS = [
  0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xde6, 0xe50,
  0xed0, 0xf20, 0x1040, 0x17e0, 0x1810,
];
const DIGITS = ZEROS.flatMap((zero) =>
  Array.from({ length: 10 }, (_, digit) => String.fromCodePoint(zero + digit)),
).join("");

/** People and organisations, their identity documents, and a search that ignores punctuation. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    -- Folded text as a search compares it: without punctuation, and with ASCII digits.
    create function bare(folded text) returns text language sql immutable parallel safe
      return regexp_replace(
        case when octet_length(folded) = length(folded) then folded
          else translate(folded, ${sql.lit(DIGITS)}, repeat('0123456789', ${sql.lit(ZEROS.length)})) end,
        ${sql.lit(PUNCTUATION)}, '', 'g');
    grant execute on function bare to counterfoil_bank, counterfoil_customer, counterfoil_identity;

    drop index customers_search_text_idx, customers_regexp_replace_idx, customers_bank_id_sort_name_idx,
      customers_bank_id_identity_number_idx;
    drop trigger renamed on customers;
    drop function follow_login_address;
    alter table customers
      add kind text not null default 'person' check (kind in ('person', 'organisation')),
      add born_on date,
      add identity_key text,
      add merged_into uuid,
      add erased_at timestamptz,
      add foreign key (bank_id, merged_into) references customers (bank_id, id);

    -- Changing a type rewrites the table once, which is far quicker than updating each row.
    -- The old text ended with the identity number, without its punctuation.
    alter table customers
      alter identity_key type text using bare(substring(search_text from '[^ ]*$')),
      alter identity_key set not null,
      alter search_text type text using concat_ws(' ',
        bare(sort_name), bare(substring(search_text from '[^ ]*$')),
        replace(bare(phone), ' ', ''), bare(email));
  `.execute(db);

  const { rows } = await sql<{ id: string; email: string }>`
    select id, email from customers where email like '%@%xn--%'`.execute(db);
  for (const { id, email } of rows) {
    const domain = domainToUnicode(email.replace(/.*@/, ""))
      .normalize("NFD")
      .replace(/[\u0300-\u036f]/g, "")
      .normalize("NFC");
    await sql`update customers set search_text = search_text || ' @' || bare(${domain}) where id = ${id}`.execute(
      db,
    );
  }

  await sql`
    update account_names n set search_text = c.search_text
    from accounts a join customers c on c.id = a.customer_id
    where a.id = n.id and n.search_text <> c.search_text;
    create trigger renamed after update of search_text on customers
      for each row when (old.search_text <> new.search_text) execute function name_accounts();

    set local maintenance_work_mem = '256MB';
    create index on customers using gin (search_text gin_trgm_ops) with (gin_pending_list_limit = 256);
    create index on customers using gin (regexp_replace(search_text, '', 'x', 'g') gin_trgm_ops)
      with (gin_pending_list_limit = 256);
    create index on customers (bank_id, sort_name, id);
    create index on customers (bank_id, identity_key);
    create index on customers (bank_id, created_at, id);
    analyze customers;
    grant update (kind, born_on, identity_key, merged_into, erased_at) on customers to counterfoil_bank;

    -- As before, with the words by which the new address is found.
    create function follow_login_address(login uuid, words text)
      returns table (bank_id uuid, customer_id uuid, old_email text)
      language sql security definer set search_path = public, pg_temp
    begin atomic
      update customers c
      set email = l.email, version = c.version + 1,
          search_text = regexp_replace(c.search_text, ' [^ ]*@[^ ]*', '', 'g') || ' ' || words
      from logins l, customers earlier
      where l.id = login and c.login_id = login and earlier.id = c.id
        and not exists (select from customers o where o.bank_id = c.bank_id and o.email = l.email)
      returning c.bank_id, c.id, earlier.email;
    end;
    grant execute on function follow_login_address to counterfoil_identity;

    create table identity_documents (
      id uuid primary key default gen_random_uuid(),
      bank_id uuid not null,
      customer_id uuid not null,
      kind text not null,
      expires_on date,
      file_name text not null,
      content_type text not null,
      content bytea not null,
      added_by uuid not null references logins,
      added_at timestamptz not null,
      foreign key (bank_id, customer_id) references customers (bank_id, id)
    );
    create index on identity_documents (customer_id);
    create index on identity_documents (bank_id, expires_on, id) where expires_on is not null;
    alter table identity_documents enable row level security;
    create policy own_bank on identity_documents to counterfoil_bank using (bank_id = current_bank());
    grant select, insert, update (customer_id), delete on identity_documents to counterfoil_bank;
  `.execute(db);
}

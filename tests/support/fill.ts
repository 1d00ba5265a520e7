import { sql } from "kysely";

const TABLES = ["customers", "accounts", "entries", "lines"];
const SYLLABLES =
  "bar cel dor fin gal hem jor kas lum mer nor ost pel quin ros sil tor ul ven wick";

/**
 * Gives a bank `accounts` more customers, each with an account like one of `modelIds`, and
 * `entries` cash deposits among them over `days` days. One customer in a hundred is called Sample.
 * Opening each through the pipeline would take far longer than what is being measured.
 */
export async function fillBank(
  db,
  { modelIds, branchIds, accounts, entries = accounts, days = 1 },
) {
  const syllable = (place) =>
    `(string_to_array('${SYLLABLES}', ' '))[1 + abs(hashint8(n * 5 + ${place})::bigint) % 20]`;
  const choice = (ids, index) => `('{${ids}}'::uuid[])[1 + (${index}) % ${ids.length}]`;
  const daysAgo = (entry) => `(${days} - 1 - ${entry} * ${days} / ${entries})::int`;

  // The upgrade's benchmark fills the tables of release 0.1.0, which lack this column.
  const { rows: keyed } = await sql`select from pg_attribute
    where attrelid = 'customers'::regclass and attname = 'identity_key'`.execute(db);
  const [keyColumn, key] = keyed.length > 0 ? ["identity_key,", "identity,"] : ["", ""];

  const load = `
    create temporary table made on commit drop as
    select n, gen_random_uuid() as id, gen_random_uuid() as customer_id,
           ${choice(modelIds, "n")} as model_id, ${choice(branchIds, "n")} as branch_id,
           1000000000 + n * 2654435761 % 8999999999 as body, 100000 + n * 7919 % 900000 as amount,
           ${syllable(0)} || ${syllable(1)} as given,
           case when n % 100 = 0 then 'sample'
             else ${syllable(2)} || ${syllable(3)} || ${syllable(4)} end as family
    from generate_series(0, ${accounts}::bigint - 1) as n;

    create temporary table paid on commit drop as
    select e, gen_random_uuid() as id, made.id as account_id, bank_id, made.branch_id, amount,
           amount * (1 + e / ${accounts}) as balance, opened_on - ${daysAgo("e")} as day
    from made join accounts on accounts.id = model_id,
         generate_series(n, ${entries} - 1, ${accounts}) as e
    order by e;

    insert into customers (id, bank_id, name, sort_name, identity_number, ${keyColumn} search_text, created_at)
    select made.customer_id, bank_id, initcap(name), name, identity, ${key} name || ' ' || identity, opened_at
    from made join accounts on accounts.id = model_id,
         concat(given, ' ', family) as name, concat(100000000 + n * 15485863 % 899999999) as identity;

    insert into accounts (
      id, bank_id, branch_id, customer_id, account_type_id, kind, number, status, opening_rate,
      compounding, posting, day_count, term_from, interest_from, interest_due_on, last_active_on,
      balance_minor, last_posted_on, opened_on, opened_at)
    select made.id, bank_id, made.branch_id, made.customer_id, account_type_id, kind,
           body * 100 + 98 - body * 100 % 97, status, opening_rate,
           compounding, posting, day_count, term_from, interest_from, interest_due_on, last_active_on,
           amount * (1 + (${entries} - 1 - n) / ${accounts}), opened_on, opened_on - ${daysAgo("n")},
           opened_at - (${entries} - n) * interval '${days - 1} days' / ${entries}
    from made join accounts on accounts.id = model_id order by n;

    insert into entries (id, bank_id, currency, reference, kind, business_date, posted_at)
    select id, bank_id, 'USD', 'FILL-' || e, 'deposit', day, day from paid;

    insert into lines (bank_id, entry_id, business_date, book, branch_id, account_id, description,
                       search_text, amount_minor, balance_minor)
    select bank_id, id, day, book, branch_id, account, 'Cash deposit', 'cash deposit', moved, after
    from paid, lateral (values ('customer', account_id, amount, balance), ('cash', null, -amount, null))
      as side (book, account, moved, after);`;

  await db.transaction().execute(async (transaction) => {
    const run = (text) => sql.raw(text).execute(transaction);
    await run("set local maintenance_work_mem = '512MB'; set local work_mem = '256MB'");
    const { rows: keys } = await run(KEYS_AND_INDEXES);
    for (const { drop } of keys.toReversed()) await run(drop);
    await run(load);
    for (const { make } of keys) await run(make);
  });
  await sql`vacuum analyze`.execute(db);
}

// Making these afterwards proves the same, in a fraction of the time. Triggers need two meanwhile.
const KEYS_AND_INDEXES = `
  with filled as (select unnest('{${TABLES}}'::regclass[]) as id)
  select contype = 'f' as late,
         format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
         format('alter table %s add constraint %I %s', conrelid::regclass, conname,
                pg_get_constraintdef(oid)) as make
  from pg_constraint
  where contype in ('p', 'u', 'f') and (conrelid in (table filled) or confrelid in (table filled))
    and conname not in ('accounts_pkey', 'customers_pkey')
  union all
  select false, format('drop index %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
  from pg_index
  where indrelid in (table filled) and indexrelid not in (select conindid from pg_constraint)
  order by late`;

/** Fills a served bank, over twenty branches unless told otherwise. */
export async function fillServedBank({ db, bank }, { branches = 20, ...sizes }) {
  for (let serial = 2; serial <= branches; serial++) {
    const branch = { name: `Branch ${serial}`, code: `B${serial}`, address: `${serial} Quay` };
    await bank.owner.submit("/branches/new", branch);
  }
  const branchIds = (await db.selectFrom("branches").select("id").execute()).map(({ id }) => id);
  const modelIds = [(await bank.open({ amount: "0" })).split("/").at(-1)];
  await fillBank(db, { modelIds, branchIds, ...sizes });
  await sql`checkpoint`.execute(db);
}

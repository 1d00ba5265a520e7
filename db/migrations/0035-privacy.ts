import { type Kysely, sql } from "kysely";

/** Merging and erasing change rows that a bank may otherwise only add to. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`
    alter table banks add retention_years smallint check (retention_years between 1 and 50);
    grant update (retention_years) on banks to counterfoil_bank;

    -- Gives one record all that points to another.
    create function merge_customer(dropped uuid, kept uuid) returns void
      language plpgsql security definer set search_path = public, pg_temp as $$
    begin
      if (select count(*) from customers where id in (dropped, kept) and bank_id = current_bank()) <> 2 then
        raise exception 'these are not two customers of this bank';
      end if;
      update accounts set customer_id = kept where customer_id = dropped;
      update account_parties set customer_id = kept where customer_id = dropped;
      update contacts set customer_id = kept where customer_id = dropped;
      update identity_documents set customer_id = kept where customer_id = dropped;
      update customers set merged_into = kept where merged_into = dropped;
      update signature_requests set requester_id = kept where requester_id = dropped;
      update signature_requests set decider_id = kept where decider_id = dropped;
      update standing_orders set signed_by = array_replace(signed_by, dropped, kept)
      where account_id in (select account_id from account_people where customer_id = kept);
      with marks as (delete from related_customers where customer_id = dropped returning *)
      insert into related_customers (bank_id, customer_id, login_id, relation)
      select bank_id, kept, login_id, relation from marks on conflict do nothing;
      with tallies as (delete from daily_tallies where customer_id = dropped returning *)
      insert into daily_tallies as t (bank_id, login_id, customer_id, business_date, kind, amount_minor)
      select bank_id, login_id, kept, business_date, kind, amount_minor from tallies
      on conflict on constraint daily_tallies_pkey do update set amount_minor = t.amount_minor + excluded.amount_minor;
    end $$;

    -- Removes what is kept about a person, apart from their own row and all that is sealed.
    create function erase_records_of(customer uuid) returns void
      language plpgsql security definer set search_path = public, pg_temp as $$
    declare
      person customers;
      ever uuid[];
      alone uuid[];
    begin
      select * into strict person from customers where id = customer and bank_id = current_bank();
      ever := array(select id from accounts where customer_id = customer
        union select account_id from account_parties where customer_id = customer);
      -- What belongs to an account stays while anybody else who stands behind it is still on record.
      alone := array(select id from unnest(ever) as id where not exists (
        select from account_people p join customers c on c.id = p.customer_id
        where p.account_id = id.id and c.id <> customer and c.erased_at is null));

      delete from contacts where customer_id = customer;
      delete from identity_documents where customer_id = customer;
      delete from related_customers where customer_id = customer;
      delete from saved_payees where bank_id = person.bank_id and login_id = person.login_id;
      delete from permits where account_id = any (alone)
        or account_id = any (ever) and login_id = person.login_id;
      delete from invitations where account_id = any (alone) or account_id = any (ever) and email = person.email;
      delete from held_invitations where account_id = any (alone) or account_id = any (ever) and email = person.email;
      delete from mail_queue where bank_id = person.bank_id and recipient = person.email;
      delete from signature_requests where account_id = any (alone) or customer in (requester_id, decider_id);
      update standing_orders set maker_name = 'Erased customer'
      where account_id = any (ever) and (made_by = person.login_id or maker_name = person.name);
      delete from order_payments where order_id in (select id from standing_orders where account_id = any (alone));
      delete from standing_orders where account_id = any (alone);
      delete from documents where account_id = any (alone);
      delete from agreements where account_id = any (alone);
      delete from collateral where account_id = any (alone);
      delete from batches where account_id = any (alone) and status <> 'paid';
      update batches set name = 'Erased', findings = findings || '{"sample": [], "largest": []}'
      where account_id = any (alone);
      update holds set reason = 'Erased' where account_id = any (alone);
      update accounts set old_number = null, old_number_key = null where id = any (alone);
      update approvals
      set input = '{}', note = null,
          review = '{"title": "A request about an erased customer", "facts": [], "confirmLabel": ""}'
      where bank_id = person.bank_id and (
        concat(input, result) like any (
          select '%' || id || '%' from unnest(alone || customer
            || array(select id from customers where merged_into = customer)
            || array(select entry_id from lines where account_id = any (alone))) as id)
        or input -> 'fields' ->> 'identityNumber' = person.identity_number);
    end $$;
    grant execute on function merge_customer, erase_records_of to counterfoil_bank;
  `.execute(db);
}

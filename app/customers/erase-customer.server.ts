import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import { businessDate } from "~/values/business-date";
import { addMonths } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import { wholeNumber } from "~/values/whole-number";
import type { Database } from "~db/connection";
import { BLANK, findPresentCustomer } from "./customers.server";
import { demandEveryBranch } from "./way-in.server";

const retentionOf = (db: Database): Promise<{ years: number | null }> =>
  db.selectFrom("banks").select("retentionYears as years").executeTakeFirstOrThrow();

export const viewRetention = operation({
  name: "bank.set-retention.form",
  permission: "bank.set-retention",
  reads: true,
  input: z.object({}),
  run: ({ db }) => retentionOf(db),
});

export const setRetention = operation({
  name: "bank.set-retention",
  input: z.object({ years: wholeNumber("years", 1, 50).optional() }),
  async run({ db, input: { years = null }, audit }): Promise<void> {
    audit({ before: (await retentionOf(db)).years, after: years });
    await db.updateTable("banks").set({ retentionYears: years }).execute();
  },
});

/** Why a customer's details must still be kept, or null if they need not be. */
export async function whyKept(
  { db, bank, now }: BankContext,
  customerId: string,
): Promise<Refusal | null> {
  const { rows } = await sql<{ isOpen: boolean | null; endedAt: Date | null }>`
    select bool_or(ended_at is null) as is_open, max(ended_at) as ended_at from (
      select coalesce(p.ended_at, case when a.status = 'closed' then coalesce(
        (select max(changed_at) from status_changes where account_id = a.id), a.opened_at) end) as ended_at
      from (select id as account_id, null::timestamptz as ended_at from accounts where customer_id = ${customerId}
        union all select account_id, ended_at from account_parties where customer_id = ${customerId}) as p
      join accounts a on a.id = p.account_id) as ends`.execute(db);
  if (rows[0]?.isOpen)
    return new Refusal("still-a-customer", "They still have an account that is not closed.");
  const { years } = await retentionOf(db);
  if (years === null)
    return new Refusal(
      "no-retention-period",
      "Nobody is erased until an owner has set how long records are kept, under Controls.",
    );
  const from = addMonths(
    businessDate({ ...bank, earliestDate: null }, rows[0]?.endedAt ?? now),
    12 * years,
  );
  return from > businessDate(bank, now)
    ? new Refusal(
        "too-early",
        `Records are kept for ${years} year${years === 1 ? "" : "s"} after the last account has closed, so these cannot be erased before ${formatDay(from, bank.locale)}.`,
      )
    : null;
}

export const eraseCustomer = operation({
  name: "customer.erase",
  input: z.object({ customerId: ref("customer") }),
  async run(context): Promise<void> {
    const { db, now, bank, site, caller, review } = context;
    const { id, name, identityNumber, version } = await findPresentCustomer(
      db,
      context.input.customerId,
    );
    await demandEveryBranch(context, id);
    const refusal = await whyKept(context, id);
    if (refusal) throw refusal;
    review({
      title: `Erase ${name}?`,
      facts: [
        ["Identity number", identityNumber],
        ["Erased", "Their name, details, documents, contacts, loan papers and online access"],
        [
          "Kept",
          "Their accounts' numbers and entries, with the words on those, and the audit trail",
        ],
      ],
      warnings: ["This cannot be undone."],
      confirmLabel: "Erase for good",
      destructive: true,
    });

    await sql`select erase_records_of(${id})`.execute(db);
    await db
      .updateTable("customers")
      .set({ ...BLANK, name: "Erased customer", sortName: "", erasedAt: now, version: version + 1 })
      .where((eb) => eb.or({ id, mergedInto: id }))
      .execute();
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A former customer has been erased",
      what: `${caller.name} has erased the details and documents of a former customer.`,
      link: { label: "See what remains", url: `${site.publicUrl}/customers/${id}` },
    });
  },
});

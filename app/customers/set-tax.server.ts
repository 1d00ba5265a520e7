import { sql } from "kysely";
import { z } from "zod";
import { Forbidden } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { businessDate } from "~/values/business-date";
import { checkbox } from "~/values/text";
import type { Database } from "~db/connection";
import { banksOutside } from "./way-in.server";

/** It applies to interest and dividends that are dated today or later. */
export const setTaxExemption = operation({
  name: "customer.set-tax",
  input: z.object({ customerId: ref("customer"), exempt: checkbox }),
  async run({
    db,
    now,
    bank,
    input: { customerId, exempt },
    scope,
    audit,
  }): Promise<{ exempt: boolean }> {
    if (await banksOutside(db, customerId, scope({ branch: "accounts.branchId" })))
      throw new Forbidden(
        "not-permitted",
        "This customer also banks at a branch that you do not manage, so an owner must do this.",
      );
    await db
      .updateTable("customers")
      .set({
        taxExempt: exempt,
        taxChangedOn: sql`tax_changed_on || ${businessDate(bank, now)}::date`,
      })
      .where("taxExempt", "<>", exempt)
      .where("id", "=", customerId)
      .execute();
    audit({ exempt });
    return { exempt };
  },
});

/** Null at a bank that has never withheld any. */
export async function taxStandingOf(
  db: Database,
  customerId: string,
): Promise<{ exempt: boolean } | null> {
  const standing = await db
    .selectFrom("customers")
    .select("taxExempt as exempt")
    .where("id", "=", customerId)
    .where(sql<boolean>`exists (select from savings_terms where tax_rate is not null)`)
    .executeTakeFirst();
  return standing ?? null;
}

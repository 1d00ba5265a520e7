import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { businessDate } from "~/values/business-date";
import { checkbox } from "~/values/text";
import type { Database } from "~db/connection";
import { demandEveryBranch } from "./way-in.server";

/** It applies to interest and dividends that are dated today or later. */
export const setTaxExemption = operation({
  name: "customer.set-tax",
  input: z.object({ customerId: ref("customer"), exempt: checkbox }),
  async run(context): Promise<{ exempt: boolean }> {
    const { db, now, bank, audit } = context;
    const { customerId, exempt } = context.input;
    await demandEveryBranch(context, customerId);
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

import { type RawBuilder, sql } from "kysely";
import type { Bank } from "../model/bank";

/** Reads a bank within another query, so that authorization needs no round trip for it. */
export function bankAsJson(bankId: string): RawBuilder<Bank | null> {
  return sql`(
    select json_build_object(
      'id', b.id, 'name', b.name, 'currency', b.currency, 'decimals', b.decimals,
      'timeZone', b.time_zone, 'locale', b.locale, 'earliestDate', b.earliest_date,
      'ownLocale', b.locale, 'suspended', b.suspended_at is not null,
      'policy', json_build_object('staffFactor', b.staff_factor,
        'customerFactor', b.customer_factor, 'passwordDays', b.password_days),
      'approvalAboveMinor', b.approval_above_minor::text, 'statusRules', b.status_rules,
      'limits', json_build_object('staffLendingMinor', b.staff_lending_minor::text,
        'managerLendingMinor', b.manager_lending_minor::text,
        'dailyTotalMinor', b.daily_total_minor::text),
      'aprConvention', b.apr_convention, 'features', b.features,
      'hasWebhooks', exists (select from webhooks w where w.bank_id = b.id))
    from banks b where b.id = ${sql.ref(bankId)})`;
}

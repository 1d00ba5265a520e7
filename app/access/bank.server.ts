import { type RawBuilder, sql } from "kysely";
import type { SecondFactor } from "~db/vocabulary";
import type { AdjustedRules } from "./suspension-rules";

/** The bank that an operation runs in. */
export interface Bank {
  id: string;
  name: string;
  currency: string;
  decimals: number;
  timeZone: string;
  /** For what the caller reads and types: their own locale, or else the bank's. */
  locale: string;
  /** The bank's, for what is written to anyone else. */
  ownLocale: string;
  earliestDate: string | null;
  suspended: boolean;
  policy: { staffFactor: SecondFactor; customerFactor: SecondFactor; passwordDays: number | null };
  /** As text, since JSON has no `bigint`. Null while no posting needs a second person. */
  approvalAboveMinor: string | null;
  statusRules: AdjustedRules;
  hasWebhooks: boolean;
}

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
      'hasWebhooks', exists (select from webhooks w where w.bank_id = b.id))
    from banks b where b.id = ${sql.ref(bankId)})`;
}

export function asSeenBy(bank: Bank, reader: { locale: string | null } | null): Bank {
  return reader?.locale ? { ...bank, locale: reader.locale } : bank;
}

export function asWrittenBy(bank: Bank): Bank {
  return { ...bank, locale: bank.ownLocale };
}

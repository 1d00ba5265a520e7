import { type RawBuilder, sql } from "kysely";

/** The bank that an operation runs in. */
export interface Bank {
  id: string;
  name: string;
  currency: string;
  decimals: number;
  timeZone: string;
  locale: string;
  earliestDate: string | null;
  suspended: boolean;
}

/** Reads a bank within another query, so that authorization needs no round trip for it. */
export function bankAsJson(bankId: string): RawBuilder<Bank | null> {
  return sql`(
    select json_build_object(
      'id', b.id, 'name', b.name, 'currency', b.currency, 'decimals', b.decimals,
      'timeZone', b.time_zone, 'locale', b.locale, 'earliestDate', b.earliest_date,
      'suspended', b.suspended_at is not null)
    from banks b where b.id = ${sql.ref(bankId)})`;
}
